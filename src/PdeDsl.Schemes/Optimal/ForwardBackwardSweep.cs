using PdeDsl.Control;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Schemes;

/// <summary>
/// With the controls held, finds the states and then the adjoints; moves each control part of the way to where the Hamiltonian is
/// least; and repeats. It converges linearly, if the damping is strong enough. The steps are two-point Gauss collocation, whose adjoint
/// is the same rule run backward. As used by Aarabate, Belhdid and Balatif (2024), Stability analysis and optimal strategies for
/// controlling a boycotting behavior of a commercial product.
/// </summary>
internal sealed class ForwardBackwardSweep(TimeMesh times, double damping, int maxSweeps) : ControlPart
{
    public override string ToString() => Invariant($"forward-backward sweep ({times}), damping {damping}");

    internal override AxisMesh[] MeshesFor(ControlProgram program)
    {
        if (program.Context.Shape.Coordinate is not null)
        {
            throw new UnsuitableMethodException(
                "The sweep is for ordinary differential equations in t. Choose Jacobi collocation, or leave the method out.");
        }

        TimeMesh.Levels levels = times.Lay(program.From, program.Context.Request.Until);
        double[] breaks = program.Breaks(1);
        IEnumerable<double> steps = levels.Steps <= program.Context.Limits.MaxSteps
            ? Enumerable.Range(0, (int)levels.Steps).Select(level => levels.At(level))
            : throw Diagnosis.Failures.StepLimit(program.Context.Limits.MaxSteps, program.From);
        double margin = 1e-9 * (breaks[^1] - breaks[0]);
        return [AxisMesh.Gauss([0, 1], 2),
            AxisMesh.Gauss([.. steps.Where(at => breaks.All(other => Math.Abs(at - other) > margin)).Concat(breaks).Order()], 2)];
    }

    internal override void Minimise(Stationarity system, double[] values, double tolerance)
    {
        for (int sweep = 0; sweep < maxSweeps; sweep++)
        {
            if (!system.Solve(values, Math.Max(0.01 * tolerance, 1e-12), double.PositiveInfinity))
            {
                throw system.NotANumber(values) ?? new(FailureReason.NotConverged,
                    Invariant($"The states could not be found in sweep {sweep + 1}. Shorten the step, or lower the damping."));
            }

            double[] change = new double[values.Length];
            foreach (int column in system.Choices)
            {
                change[column] = system.Curvatures[column] > 0
                    ? system.Clip(column, values[column] - (system.Gradient[column] / system.Curvatures[column])) - values[column]
                    : throw new UnsuitableMethodException(
                        $"The sweep needs a Hamiltonian that is convex in {system.VariableOf(column).Name}. Add a multiple of its square to the cost.");
            }

            if (system.RelativeSize(change, values) <= tolerance)
            {
                return;
            }

            Spans.AddScaled(values, damping, change);
        }

        throw new SolveException(FailureReason.NotConverged,
            Invariant($"The controls did not settle in {maxSweeps} sweeps. Lower the damping, allow more sweeps, or leave the method out."));
    }
}
