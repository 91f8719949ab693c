using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.Numbers;

namespace PdeDsl.Control;

/// <summary>Integrates a variable's functions against a kernel, element by element.</summary>
internal static class SweepRule
{
    public static Run Weights(ControlProgram program, int sweep, Splines splines, int derivative, double x, double time)
    {
        (int axis, int group, AxisMesh mesh) = (program.Shape.Sweeps[sweep].Axis, program.Shape.Densities.Length + sweep, splines.Mesh);
        double[] limits = new ControlProgram.Kernels(program, group, [x], [time]).Run(Kernel.Residual, _ => [0]);
        (double low, double high) = (program.Within(axis, Math.Min(limits[1], limits[2])),
            program.Within(axis, Math.Max(limits[1], limits[2])));
        double own = axis == 0 ? x : time;
        double[] breaks = [.. mesh.Nodes.Append(own).Where(at => at > low && at < high).Append(low).Append(high).Distinct().Order()];

        // A kernel may be singular at the point itself, and is seldom so elsewhere.
        List<(int Element, RulePoint Point)> rule = [.. breaks.Zip(breaks.Skip(1)).SelectMany(piece =>
            (Math.Max(piece.First - own, own - piece.Second) < piece.Second - piece.First
                ? RulePoint.TanhSinh(piece.First, piece.Second, 0.125, 0)
                : RulePoint.Gauss(piece.First, piece.Second, splines.Width + 6))
            .Select(point => (mesh.Locate(0.5 * (piece.First + piece.Second)), point)))];
        double[] kernel = new ControlProgram.Kernels(program, group, [.. Enumerable.Repeat(x, rule.Count)],
            [.. Enumerable.Repeat(time, rule.Count)])
            .Run(Kernel.Residual, unknown =>
            [.. rule.Select(item => unknown == program.Shape.Probes.Length ? item.Point.Anchor : item.Point.Offset)]);
        (double[] weights, int first, int end) = (new double[splines.Count], splines.Count, 0);
        (Run run, double last) = (default, double.NaN);
        foreach ((int index, (int element, RulePoint point)) in rule.Index())
        {
            run = point.Anchor + point.Offset == last && element == rule[index - 1].Element
                ? run : splines.Read(element, last = point.Anchor + point.Offset, derivative);
            Spans.AddScaled(weights.AsSpan(run.First, run.Weights.Length), (limits[2] < limits[1] ? -1 : 1) * point.Weight * kernel[index],
                run.Weights);
            (first, end) = (Math.Min(first, run.First), Math.Max(end, run.First + run.Weights.Length));
        }

        return end > first ? new(first, weights[first..end]) : new(0, []);
    }
}
