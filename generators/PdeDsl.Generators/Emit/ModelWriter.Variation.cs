using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Emit;

// A variation is a second model of the same shape, whose kernels and places are the derivatives of the first one's.
internal sealed partial class ModelWriter
{
    public const string VariationName = "ProblemVariation";

    /// <summary>The derivative at a point that keeps its share of the way across the domain.</summary>
    public static Fold<Expr> Stretching(Problem problem, Variation variation)
    {
        Fold<Expr> still = variation.Along(_ => problem.Pool.Zero);
        return variation.Along(axis => (problem.Box is { } box ? box.Domains.ElementAtOrDefault(axis) : problem.Domain) is not { } domain
            ? problem.Pool.Zero : still[domain.Left]
            + ((problem.Pool.Coordinate(
                axis) - domain.Left) * ((still[domain.Right] - still[domain.Left]) / (domain.Right - domain.Left))));
    }

    public string WriteVariation(Variation variation, Fold<Expr> change)
    {
        Kernel Vary(Kernel kernel, Fold<Expr> by) =>
            kernel with { Rows = [.. kernel.Rows.Select(row => row with { Value = by[row.Value] })] };
        List<Kernel> outputs = OutputKernels();
        WritePlaces(place => change[place]);
        BoxWriter.WriteEnds(_model.Problem.Box, _methods, end => Constants.Read(_builder.Of(change[end])));
        IEnumerable<Kernel> residuals = _model.Groups.Select((group, index) => Vary(
            new Kernel($"Group{index}Residual", group.Slots,
                Rows(group.Equations.Select(equation => (equation.Residual, (string?)equation.Text))))
            {
                UsesFloors = true,
                Terms = group.Memory.StandIns,
            },
            group is { Kind: Lowering.GroupKind.Point, Place: { } place } ? variation.Along(_ => change[place]) : change));
        WriteDispatch("Residual", "group", [.. residuals], isRequired: true);
        IEnumerable<(Expr, string?)> starts = _model.Unknowns.Select(unknown => (unknown.Start ?? _model.Problem.Pool.Zero, (string?)null));
        WriteKernel(Vary(new Kernel("Start", [], Rows(starts)), change), isOverride: true);
        WriteDispatch("Output", "output", outputs.ConvertAll(kernel => Vary(kernel, change)));
        List<Kernel> formulas = _model.Memory is null ? [] : new MemoryWriter(_model, _model.Memory, outputs).Kernels;
        WriteDispatch("Formula", "kernel", formulas.ConvertAll(kernel => Vary(kernel, change)));
        return WriteClass(
            $"{VariationName} : ModelVariation",
            VariationName,
            writer => writer.Line($"private static ModelShape Structure => {ClassName}.Structure;"),
            end => change[end]);
    }
}
