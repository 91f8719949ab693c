using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Lowering;

namespace PdeDsl.Generators.Emit;

/// <summary>Describes a model's terms with memory, and lists the kernels that the description names.</summary>
internal sealed class MemoryWriter
{
    private readonly Dictionary<Unknown, int> _indices;
    private readonly Printer _printer;
    private readonly Partials _partials = new();

    public MemoryWriter(LoweredModel model, LoweredMemory memory, IReadOnlyList<Kernel> outputs)
    {
        (_indices, _printer) = (model.Problem.Unknowns.Indices(), model.Problem.Printer);
        Shape.Open("Memory = new()");
        Shape.Open("Groups =", "[");
        foreach (Group group in model.Groups)
        {
            WriteScope("new()", group.Memory, group.Slots, () =>
            {
                List<Expr> residuals = [.. group.Equations.Select(equation => equation.Residual)];
                Shape.Line($"Slopes = {Slopes(residuals, [.. group.Slots, .. group.Memory.StandIns], group.Slots.Count, usesFloors: true)},");
            });
        }

        Shape.Close("],");
        if (memory.Outputs.Any(scope => scope.Terms.Count > 0))
        {
            Shape.Open("Outputs =", "[");
            outputs.Zip(memory.Outputs, (kernel, scope) => (kernel, scope)).ToList()
                .ForEach(pair => WriteScope("new()", pair.scope, pair.kernel.Slots, () => { }));
            Shape.Close("],");
        }

        Shape.Collection("Requirements", memory.Requirements.Select(requirement =>
        {
            Pool pool = requirement.Value.Pool;
            string check = Formula(requirement.Subject, [], [pool.Choose(requirement.Holds, pool.One, pool.Zero), requirement.Value]);
            return $"new({check}, {SourceWriter.Quote(requirement.Subject)}, {SourceWriter.Quote(requirement.Advice)})";
        }));
        Shape.Collection("MayJump", memory.MayJump.Select(unknown => _indices[unknown]).OrderBy(index => index)
            .Select(index => $"{index}"));
        Optional(memory.CouplesPlaces, () => "CouplesPlaces = true,");
        Shape.Close("},");
    }

    /// <summary>The initialiser of the shape's memory.</summary>
    public SourceWriter Shape { get; } = new(depth: 3);

    public List<Kernel> Kernels { get; } = [];

    private void WriteScope(string header, TermScope scope, IReadOnlyList<Expr> inputs, Action writeResults)
    {
        List<Expr> rows = [.. inputs, .. scope.StandIns];
        Shape.Open(header);
        Shape.Line($"Inputs = {inputs.Count},");
        if (scope.Terms.Count > 0)
        {
            Shape.Open("Terms =", "[");
            scope.Terms.ToList().ForEach(term => WriteTerm(term, rows));
            Shape.Close("],");
        }

        Shape.Collection("Delays", scope.Delays.Select(delay => $"new({Formula("An earlier time", rows, [delay.Time])}, {delay.Smoothing}, "
            + $"DependsOnState: {(delay.Time.Has(Traits.Unknown | Traits.Local) ? "true" : "false")})"));
        writeResults();
        Shape.Close("},");
    }

    private void WriteTerm(MemoryTerm term, List<Expr> rows)
    {
        Shape.Open($"new(MemoryKind.{term.Kind}, {SourceWriter.Quote(term.Text)})");
        Optional(term.Arguments.Count > 0, () => $"Arguments = {Formula($"The arguments of {term.Text}", rows, term.Arguments)},");
        Optional(term.Arguments.Any(argument => argument.Has(Traits.Unknown)), () => $"Slopes = {Slopes(term.Arguments, rows, 0)},");
        Optional(term.Reading is not null, () => $"Slot = {ShapeWriter.Slot(term.Reading!, _indices)},");
        Optional(term.History is not null, () => $"History = {Formula($"The history of {term.Text}", [], [term.History!])},");
        Optional(term.UsesSpace, () => "UsesSpace = true,");
        if (term.Integrand is { } integrand)
        {
            List<Expr> own = [.. integrand.Inputs, .. integrand.Scope.StandIns];
            WriteScope("Integrand = new()", integrand.Scope, integrand.Inputs, () =>
            {
                Shape.Line($"Value = {Formula($"The integrand of {term.Text}", own, [integrand.Value, .. integrand.Guards])},");
                Shape.Line($"Slopes = {Slopes([integrand.Value], own, 0)},");
                Optional(integrand.Switches.Count > 0, () => $"Switches = {Formula("Its switches", own, integrand.Switches)},");
                Optional(integrand.Switches.Any(mark => integrand.Scope.StandIns.Any(standIn => mark.Locals.Contains(standIn.Variable))),
                    () => "SwitchesReadTerms = true,");
                Optional(integrand.Paths.Count > 0, () => $"Paths = {Formula("Where and when it reads", own, integrand.Paths)},");
            });
        }

        Shape.Close("},");
    }

    private string Formula(string comment, IReadOnlyList<Expr> inputs, IReadOnlyList<Expr> values) =>
        $"new({Add(inputs, values.Select((value, index) => (value, index == 0 ? comment : null)), usesFloors: false)}, {values.Count})";

    private string Slopes(IReadOnlyList<Expr> values, List<Expr> inputs, int first, bool usesFloors = false)
    {
        Dictionary<Expr, int> rowOf = inputs.Indices();
        List<(int Value, int Input, Expr Slope)> entries = [.. values.SelectMany((value, index) => _partials.Of(value)
            .Select(entry => (index, Input: rowOf[entry.Slot], entry.Value)).Where(entry => entry.Input >= first)
            .OrderBy(entry => entry.Input))];
        int kernel = Add(inputs,
            entries.Select(entry => (entry.Slope, (string?)$"Row {entry.Value} by {_printer.Print(inputs[entry.Input])}")), usesFloors);
        return $"new({kernel}, [{string.Join(", ", entries.Select(entry => $"new({entry.Value}, {entry.Input})"))}])";
    }

    private int Add(IReadOnlyList<Expr> inputs, IEnumerable<(Expr Value, string? Comment)> rows, bool usesFloors)
    {
        List<Row> numbered = [.. rows.Select((row, index) => new Row(index, row.Value, row.Comment))];
        Kernels.Add(new($"Formula{Kernels.Count}", inputs, numbered) { UsesFloors = usesFloors });
        return Kernels.Count - 1;
    }

    private void Optional(bool isWanted, Func<string> line)
    {
        if (isWanted)
        {
            Shape.Line(line());
        }
    }
}
