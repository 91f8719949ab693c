using PdeDsl.CompilerServices;
using PdeDsl.Kernels;
using PdeDsl.Regions;
using PdeDsl.Solutions;

namespace PdeDsl.Studies;

/// <summary>Measures a solution against its <c>[Exact]</c> forms, or against another solution.</summary>
/// <remarks>
/// In one dimension the integrals are trapezoidal sums. In more, they use a chosen space part's own nodes or quadrature points.
/// </remarks>
public static class SolutionErrors
{
    /// <summary>The error against the <c>[Exact]</c> forms at one time.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="unknown">The unknown to measure; by default all.</param>
    /// <param name="t">The time; by default the last.</param>
    /// <param name="at">The places; by default the mesh's nodes, as papers take them.</param>
    /// <exception cref="ArgumentException">There is no such unknown, or none with an <c>[Exact]</c> form.</exception>
    public static ErrorNorms Errors(this Solution solution, string? unknown = null, double? t = null, IEnumerable<double>? at = null)
    {
        ArgumentNullException.ThrowIfNull(solution);
        Model model = solution.Data.Model;
        int[] chosen = [.. Choose(model.Shape, unknown).Where(index => model.Shape.Unknowns[index].HasExact)];
        if (chosen.Length == 0)
        {
            throw new ArgumentException(
                $"{model.Shape.Name} has no [Exact] form{(unknown is null ? "" : $" for {unknown}")}. Add one, or compare with a finer solution.", nameof(solution));
        }

        (KernelRunner runner, double[] exact, double time) = (new(model), new double[model.Shape.Unknowns.Length], t ?? solution.Until);
        return Measure(solution, time, chosen, at, (index, x) =>
        {
            runner.At(Kernel.Exact, 0, x, time, [], exact);
            return exact[index];
        });
    }

    /// <summary>The difference from another solution of the same problem at one time.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="reference">The other, usually more accurate.</param>
    /// <param name="unknown">The unknown to measure; by default all.</param>
    /// <param name="t">The time; by default the last.</param>
    /// <param name="at">The places; by default the nodes of the first solution's mesh.</param>
    public static ErrorNorms ErrorsAgainst(this Solution solution, Solution reference, string? unknown = null, double? t = null,
        IEnumerable<double>? at = null)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(reference);
        ModelShape shape = solution.Data.Model.Shape;
        if (!shape.Unknowns.Select(static one => one.Name)
            .SequenceEqual(reference.Data.Model.Shape.Unknowns.Select(static one => one.Name)))
        {
            throw new ArgumentException("The reference solves a problem with other unknowns.", nameof(reference));
        }

        (SolutionReader reader, double time) = (new(reference.Data.Model, reference.Data.Trajectory), t ?? solution.Until);
        return Measure(solution, time, Choose(shape, unknown), at, (index, x) => reader.Read(new(index, 0, 0), x, time));
    }

    /// <summary>
    /// The norms of any quantity at one time, such as a <c>[Let]</c> for the error of a slope. They are taken as errors are.
    /// </summary>
    /// <param name="solution">The solution.</param>
    /// <param name="name">What <see cref="Solution.Evaluate"/> takes.</param>
    /// <param name="t">The time; by default the last.</param>
    public static ErrorNorms Norms(this Solution solution, string name, double? t = null)
    {
        ArgumentNullException.ThrowIfNull(solution);
        (ModelShape shape, double time) = (solution.Data.Model.Shape, t ?? solution.Until);
        return ErrorNorms.Of(RuleOf(solution, time, null), x =>
            Math.Abs(solution.Evaluate(name, [.. shape.Coordinate is null ? [] : x, .. shape.HasTime ? [time] : (double[])[]])));
    }

    private static int[] Choose(ModelShape shape, string? unknown)
    {
        int[] chosen = [.. Enumerable.Range(0, shape.Unknowns.Length).Where(index =>
            shape.Unknowns[index] is { Role: UnknownRole.Declared, Part: not ComplexPart.Imaginary } info
                && (unknown ?? info.Name) == info.Name)];
        return chosen.Length > 0 ? chosen : throw new ArgumentException($"{shape.Name} has no unknown \"{unknown}\".", nameof(unknown));
    }

    private static ErrorNorms Measure(Solution solution, double time, int[] chosen, IEnumerable<double>? at,
        Func<int, double[], double> expected)
    {
        Model model = solution.Data.Model;
        SolutionReader reader = new(model, solution.Data.Trajectory);
        return ErrorNorms.Of(RuleOf(solution, time, at), x => chosen.Max(index =>
            double.Hypot(Difference(index, x), model.Shape.Unknowns[index].Part == ComplexPart.Real ? Difference(index + 1, x) : 0)));

        double Difference(int index, double[] x) => expected(index, x) is var value && double.IsFinite(value)
            ? reader.Read(new(index, 0, 0), x, time) - value
            : throw new ArithmeticException(
                $"The [Exact] form of {model.Shape.Unknowns[index].Name} is not a number{Diagnosis.Failures.Where(model.Shape, time, new(x))}.");
    }

    private static IEnumerable<(double[] Place, double Weight)> RuleOf(Solution solution, double time, IEnumerable<double>? at)
    {
        Model model = solution.Data.Model;
        if (solution.Data.Trajectory is SpatialTrajectory spatial)
        {
            return at is null ? spatial.OwnRule?.Where(point => RegionTest.Contains(model, point.Place)) ?? DomainRule.Of(model)
                : throw new ArgumentException("Places can be chosen in one space dimension only. Leave them out.", nameof(at));
        }

        double[] places = model.Shape.Unknowns[0].IsField ? [.. (at ?? solution.NodesAt(time)).Order()] : [model.Left];
        return places.Length == 0 ? throw new ArgumentException("Give at least one place.", nameof(at)) : places.Select((x, i) =>
            (new[] { x }, places.Length == 1 ? 1 : 0.5 * (places[Math.Min(i + 1, places.Length - 1)] - places[Math.Max(i - 1, 0)])));
    }
}
