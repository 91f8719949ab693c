using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Generators.Tests.Support;

/// <summary>Runs a model's kernels at one point.</summary>
internal sealed record Probe(Model Model, Func<Slot, double> Slots, double X = 0, double Time = 0, double Floor = 0)
{
    private delegate void Kernel(in Batch<Scalar> batch);

    private ModelShape Shape => Model.Shape;

    public double[] Residual(int group = 0) =>
        Run(Shape.Groups[group].Slots, Shape.Groups[group].Equations.Length, (in batch) => Model.Residual(group, batch));

    public double[] Jacobian(int group = 0) =>
        Run(Shape.Groups[group].Slots, Shape.Groups[group].Entries.Length, (in batch) => Model.Jacobian(group, batch));

    public double[] Guards(int group = 0) =>
        Run(Shape.Groups[group].Slots, Shape.Groups[group].Guards.Length, (in batch) => Model.Guards(group, batch));

    public double[] Terms(int group = 0) =>
        Run(Shape.Groups[group].Slots, Shape.Groups[group].Terms.Length, (in batch) => Model.Terms(group, batch));

    public double[] Start() => Run([], Shape.Unknowns.Length, Model.Start);

    public double[] Features() => Run([], Shape.Features.Length, Model.Features);

    public double[] ExactDefects() => Run([], 2 * Shape.ExactChecks.Length, Model.ExactDefects);

    public double[] Output(int output) =>
        Run(Shape.Outputs[output].Slots, Shape.Outputs[output].IsComplex ? 2 : 1, (in batch) => Model.Output(output, batch));

    /// <summary>One partial derivative of the first group; zero if it has no entry.</summary>
    public double Partial(int equation, Slot slot) => Shape.Groups[0].FindEntry(equation, slot) is >= 0 and var entry
        ? Jacobian()[entry] : 0;

    private double[] Run(Slot[] slots, int rows, Kernel kernel)
    {
        Scalar[] results = [.. Enumerable.Repeat<Scalar>(double.NaN, rows)];
        Scalar[] values = [.. slots.Select(slot => (Scalar)Slots(slot))];
        double[] floors = [.. Shape.Guards.Select(_ => Floor), .. Shape.Guards.Select(_ => 2.0)];
        kernel(new Batch<Scalar>([X], [Time], values, results, floors));
        return [.. results.Select(result => result.Value)];
    }
}
