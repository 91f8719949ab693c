using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Solutions;

namespace PdeDsl.Memory;

/// <summary>Gives the terms with memory of a <c>[Let]</c> the finished answer of any method.</summary>
internal sealed class TrajectorySource(Model model, Trajectory trajectory) : MemorySource(new(model), trajectory.From, 1e-9)
{
    /// <summary>Writes an output's terms after its slots.</summary>
    public void Fill(MemoryScope scope, double x, double time, Span<double> rows)
    {
        ScopeEvaluator evaluator = new(this, scope);
        evaluator.Resize(1);
        (evaluator.X[0], evaluator.Time[0]) = (x, time);
        rows.CopyTo(evaluator.Rows);
        evaluator.Fill();
        evaluator.Rows.CopyTo(rows);
    }

    public override double Horizon(double now) => trajectory.Until;

    public override void Read(Slot slot, ReadOnlySpan<double> x, ReadOnlySpan<double> time, Span<double> values)
    {
        for (int point = 0; point < values.Length; point++)
        {
            values[point] = trajectory.Read(slot.Unknown, slot.SpaceOrder, slot.TimeOrder, x[point], time[point]);
        }
    }

    public override void AddBreaks(Axis axis, double low, double high, double time, List<double> breaks) => breaks.AddRange(
        (axis == Axis.Time ? trajectory.Times : trajectory.NodesAt(Math.Clamp(time, From, trajectory.Until)))
            .Where(at => at > low && at < high));
}
