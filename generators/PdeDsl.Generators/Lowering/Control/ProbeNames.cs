using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Lowering;

/// <summary>Spells a probe as a user would write it.</summary>
internal static class ProbeNames
{
    public static string Of(Probe probe, string? coordinate)
    {
        var printer = new Printer(coordinate) { IsComplete = true };
        string name = probe.Variable.Name + (probe.SpaceOrder + probe.TimeOrder == 0 ? ""
            : $"_{string.Concat(Enumerable.Repeat(coordinate, probe.SpaceOrder))}{new string('t', probe.TimeOrder)}");
        if (probe is { Place: null, Time: null, Sweep: null })
        {
            return name;
        }

        IEnumerable<string?> arguments = Enumerable.Range(0, 2).Where(axis => probe.Variable.Orders[axis] >= 0).Select(axis =>
            probe.Sweep?.Axis == axis ? probe.Sweep.Variable.Name : probe.At(axis) is { } at ? printer.Print(at) : axis == 0
                ? coordinate : "t");
        name = $"{name}({string.Join(", ", arguments)})";
        return probe.Sweep is { } sweep
            ? Integral(printer, sweep, sweep.Kernel, name, printer.Print(sweep.Lower), printer.Print(sweep.Upper)) : name;
    }

    public static string Integral(Printer printer, Sweep sweep, Expr kernel, string function, string lower, string upper) =>
        $"integral({(kernel == kernel.Pool.One ? "" : $"{printer.Factor(kernel)}*")}{function}, {sweep.Variable.Name}, {lower}, {upper})";
}
