using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Kernels;
using PdeDsl.Memory;
using PdeDsl.Solutions;

namespace PdeDsl.Schemes;

/// <summary>
/// Reads a value between the nodes by solving the equations there, with their integrals taken over the nodal values. Derivatives, and
/// values that the equations do not determine in this way, come from the polynomial through the nodes.
/// </summary>
internal sealed class NystromInterpolant(SpacePart part, Model model, Trajectory nodal) : Trajectory
{
    public override double From => nodal.From;

    public override double Until => nodal.Until;

    public override IReadOnlyList<double> Times => nodal.Times;

    public override IReadOnlyList<double> NodesAt(double time) => nodal.NodesAt(time);

    public override double Read(int unknown, int spaceOrder, int timeOrder, double x, double time)
    {
        EquationGroup group = model.Shape.Groups[0];
        if (spaceOrder + timeOrder > 0 || unknown >= group.Equations.Length)
        {
            return nodal.Read(unknown, spaceOrder, timeOrder, x, time);
        }

        ScopeEvaluator scope = new(new NodalSource(part, model, nodal), model.Shape.Memory!.Groups[0]);
        scope.Resize(1);
        scope.X[0] = x;
        double[] fields = [.. Enumerable.Range(0, group.Equations.Length).Select(field => nodal.Read(field, 0, 0, x, time))];
        bool isSolved = new DifferenceNewton(new()).Solve(fields, new double[fields.Length], (values, residual) =>
        {
            foreach ((int row, Slot slot) in group.Slots.Index())
            {
                scope.Rows[row] = slot.Unknown < values.Length ? values[slot.Unknown] : nodal.Read(slot.Unknown, 0, 0, x, time);
            }

            scope.Fill();
            scope.Source.Runner.At(Kernel.Residual, 0, x, time, scope.Rows, residual);
        });
        return isSolved ? fields[unknown] : nodal.Read(unknown, 0, 0, x, time);
    }

    private sealed class NodalSource(SpacePart part, Model model, Trajectory nodal) : MemorySource(new(model), 0, 1e-10)
    {
        public override void Read(Slot slot, ReadOnlySpan<double> x, ReadOnlySpan<double> time, Span<double> values)
        {
            for (int point = 0; point < values.Length; point++)
            {
                values[point] = nodal.Read(slot.Unknown, slot.SpaceOrder, 0, x[point], 0);
            }
        }

        /// <summary>The rule is never cut into panels.</summary>
        public override void AddBreaks(Axis axis, double low, double high, double time, List<double> breaks)
        {
        }

        public override TermEvaluator CreateIntegral(ScopeEvaluator scope, MemoryTerm term) => part.CreateIntegral(scope, term)!;
    }
}
