using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Lowering;

namespace PdeDsl.Generators.Emit;

/// <summary>Writes the description of a model that is the same for all values of its parameters.</summary>
internal sealed class ShapeWriter(LoweredModel model, SourceWriter writer)
{
    private readonly Dictionary<Unknown, int> _indices = model.Problem.Unknowns.Indices();

    public void Write(string name, IReadOnlyList<Kernel> outputKernels, MemoryWriter? memory, LoweredModel? states)
    {
        Problem problem = model.Problem;
        bool sharesSlots = outputKernels is [{ IsShared: true }];
        if (sharesSlots)
        {
            writer.Line($"private static readonly Slot[] OutputSlots = [{Slots(outputKernels[0].Slots)}];");
            writer.Line();
        }

        writer.Open("public static readonly ModelShape Structure = new()");
        writer.Line($"Name = {SourceWriter.Quote(name)},");
        Optional(problem.Domain is not null, $"Coordinate = {SourceWriter.Quote(problem.Domain?.Coordinate ?? "")},");
        Optional(problem.Domain is { IsPeriodic: true }, "IsPeriodic = true,");
        BoxWriter.WriteShape(model, writer);
        Optional(problem.HasTime, "HasTime = true,");
        writer.Collection("Unknowns", model.Unknowns.Select(Describe));
        writer.Open("Groups =", "[");
        Dictionary<Guard, int> guards = model.Guards.Indices();
        foreach (Group group in model.Groups)
        {
            Write(group, guards);
        }

        writer.Close("],");
        writer.Collection(
            "Guards", model.Guards.Select(guard =>
                $"new(GuardKind.{guard.Kind}, {SourceWriter.Quote(problem.Printer.Print(guard.Term))})"));
        writer.Collection("Features", model.Features.Select(feature =>
            $"new(FeatureKind.{feature.Kind}, UsesSpace: {Flag(feature.Value.Has(Traits.Space))}, "
            + $"UsesTime: {Flag(feature.Value.Has(Traits.Time) && !feature.InStartOnly)}, InStartOnly: {Flag(feature.InStartOnly)})"
            + (problem.Box is null ? "" : $" {{ Axes = {BoxWriter.AxesOf(feature.Value)} }}")));
        string OutputSlots(int index) => sharesSlots ? "OutputSlots" : $"[{Slots(outputKernels[index].Slots)}]";
        writer.Collection("Outputs", problem.Outputs.Select((output, index) =>
            $"new({SourceWriter.Quote(output.Name)}, {OutputSlots(index)}, IsComplex: {Flag(output.Parts.Length == 2)})"));
        writer.Collection("ExactChecks", model.ExactChecks.Select(check => SourceWriter.Quote(check.Text)));
        if (memory is not null)
        {
            writer.Append(memory.Shape);
        }

        if (states?.Control is { } control)
        {
            ControlWriter.Write(control, states, writer);
        }

        writer.Close("};");
    }

    private void Write(Group group, Dictionary<Guard, int> guards)
    {
        writer.Open("new()");
        writer.Line($"Kind = GroupKind.{group.Kind},");
        writer.Collection("Equations", group.Equations.Select(equation => SourceWriter.Quote(equation.Text)));
        writer.Collection("Slots", group.Slots.Select(slot => Slots([slot])), isRequired: true);
        writer.Collection("Entries", group.Entries.Select(entry => $"new({entry.Equation}, {entry.Slot})"), isRequired: true);
        writer.Collection("Fields", group.Equations.Select(equation => equation.Field).OfType<Unknown>()
            .Select(field => $"{_indices[field]}"));
        Optional(group.IsLinear, "IsLinear = true,");
        writer.Collection("Guards", group.Guards.Select(row => $"{guards[row.Guard]}"));
        writer.Collection("Terms", group.Terms.Select(term => SourceWriter.Quote(term.Text)));
        writer.Close("},");
    }

    private string Describe(LoweredUnknown lowered)
    {
        Unknown unknown = lowered.Unknown;
        string?[] settings =
        [
            unknown.IsField ? "IsField = true" : null,
            lowered.SpaceOrder > 0 ? $"SpaceOrder = {lowered.SpaceOrder}" : null,
            unknown.Role == UnknownRole.Declared ? null : $"Role = UnknownRole.{unknown.Role}",
            unknown.Part == ComplexPart.None ? null : $"Part = ComplexPart.{unknown.Part}",
            lowered.Start is null ? null : "HasStart = true",
            lowered.Exact is null ? null : "HasExact = true",
            lowered.Rate is null ? null : $"Rate = {_indices[lowered.Rate]}",
            lowered.InFluxPair ? "InFluxPair = true" : null,
        ];
        string initialiser = string.Join(", ", settings.OfType<string>());
        return $"new({SourceWriter.Quote(unknown.Name)}){(initialiser.Length == 0 ? "" : $" {{ {initialiser} }}")}";
    }

    public static string Slot(Reading reading, Dictionary<Unknown, int> indices) =>
        $"new({indices[reading.Unknown]}, {reading.SpaceOrder}, {reading.TimeOrder})"
        + (reading.YOrder + reading.ZOrder == 0 ? "" : $" {{ YOrder = {reading.YOrder}, ZOrder = {reading.ZOrder} }}");

    private string Slots(IEnumerable<Expr> slots) => string.Join(", ", slots.Select(slot => Slot(slot.Reading, _indices)));

    private void Optional(bool isWanted, string line)
    {
        if (isWanted)
        {
            writer.Line(line);
        }
    }

    private static string Flag(bool value) => value ? "true" : "false";
}
