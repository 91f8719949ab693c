using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Solving;
using PdeDsl.Stepping;

namespace PdeDsl.Diagnosis;

/// <summary>Finds out why the steps have shrunk to nothing.</summary>
internal static unsafe class StallDiagnosis
{
    public static SolveException Explain(Collocation space, RadauStep step, Pass pass, GuardMonitor guards, double time,
        string? crossedPole)
    {
        ElementTrajectory trajectory = pass.Trajectory;
        (int unknown, double? place, double growth) = Fastest(space.Shape, trajectory, pass.Scales);
        if (growth > 1e3)
        {
            // Growth without bound goes on at every scale of the remaining time; a finite limit is approached ever more slowly.
            double now = trajectory.Read(unknown, 0, 0, place ?? 0, trajectory.Until);
            double last = trajectory.Until - trajectory.EndOf(Math.Max(trajectory.StepCount - 2, 0));
            double earlier = trajectory.Read(unknown, 0, 0, place ?? 0, Math.Max(trajectory.Until - (100 * last), trajectory.From));
            return Failures.BlowUp(space.Shape, unknown, now, Math.Abs(now) > 1.02 * Math.Abs(earlier), crossedPole, time, place);
        }

        if (step.MetNonFinite && NonFiniteTerm.Find(space, step.Times, step.Stages, step.Rates) is { } nonFinite)
        {
            return nonFinite;
        }

        for (unknown = 0; unknown < space.Shape.Unknowns.Length; unknown++)
        {
            if (pass.Scales.Sizes[unknown] > 1e150)
            {
                return Failures.BlowUp(space.Shape, unknown, pass.Scales.Sizes[unknown], true, null, time, place);
            }
        }

        return guards.Exhaustion(time) ?? Failures.Stalled(space.Shape, time, time == trajectory.From, space.Mesh.Count > 0
            ? space.Mesh.Centre(space.Mesh.Narrowest()) : null);
    }

    /// <summary>
    /// The unknown and place that change fastest at the end, and how many times faster that is than over the run as a whole.
    /// </summary>
    private static (int Unknown, double? Place, double Growth) Fastest(ModelShape shape, ElementTrajectory trajectory, UnknownScales scales)
    {
        (int Unknown, double? Place, double Growth) fastest = (0, null, 0);
        if (trajectory.StepCount < 3)
        {
            return fastest;
        }

        Mesh mesh = trajectory[trajectory.StepCount - 1].Mesh;
        for (int unknown = 0; unknown < shape.Unknowns.Length; unknown++)
        {
            int places = shape.Unknowns[unknown].IsField ? 8 * mesh.Count : 0;
            for (int i = 0; i <= places && shape.Unknowns[unknown].Role == UnknownRole.Declared; i++)
            {
                double? x = places == 0 ? null : i == places ? mesh.Nodes[^1] : mesh.Nodes[i / 8] + (mesh.Radius(i / 8) * (i % 8) / 4);
                double rate = Math.Abs(trajectory.Read(unknown, 0, 1, x ?? 0, trajectory.Until));
                double growth = rate * (trajectory.Until - trajectory.From) / scales.Magnitudes[unknown];
                fastest = growth > fastest.Growth ? (unknown, x, growth) : fastest;
            }
        }

        return fastest;
    }
}
