using PdeDsl;
using PdeDsl.Victim;

// Work for the tests to kill. It never ends by itself.
if (args[0] == "run")
{
    new Drift().Solve(Drift.Until, 1e-7, plan: Drift.Plan(args[1]), progress: new Stall());
}

for (Solution solution = new Drift().Solve(300); ;)
{
    solution.Save(args[1]);
}

namespace PdeDsl.Victim
{
    [Equation("u_t + u_x = 0.001*u_xx"), Domain("x in [0, 2*pi]", Periodic = true), Exact("u = exp(-0.001*t)*sin(x - t)")]
    public sealed partial class Drift
    {
        public const double Until = 1000;

        public static RunPlan Plan(string path) => new()
        {
            Checkpoint = path,
            CheckpointEvery = TimeSpan.Zero,
            Keep = [10, 500],
            Events = [SolveEvent.Crossing("u", 0, 1)],
        };
    }

    internal sealed class Stall : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => Thread.Sleep(value.Fraction > 0.6 ? Timeout.Infinite : 0);
    }
}
