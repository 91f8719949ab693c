using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Emit;

/// <summary>One generated method that fills rows of a batch.</summary>
/// <param name="Name">The method's name.</param>
/// <param name="Slots">The batch's slots, in order.</param>
/// <param name="Rows">What it computes.</param>
internal sealed record Kernel(string Name, IReadOnlyList<Expr> Slots, IReadOnlyList<Row> Rows)
{
    /// <summary>The stand-ins of the terms with memory, whose rows follow the slots'.</summary>
    public IEnumerable<Expr> Terms { get; init; } = [];

    /// <summary>Whether guarded functions read their floors from the batch.</summary>
    public bool UsesFloors { get; init; }

    /// <summary>Whether it serves many outputs, and is told which.</summary>
    public bool IsShared => Rows.Any(row => row.Output is not null);

    /// <summary>What generated code calls a coordinate or a slot. A rate is named for what it equals, so it needs telling apart.</summary>
    public static string Label(Expr input, Printer printer) =>
        (input.Symbol is Reading { Unknown.Role: UnknownRole.Rate } ? "rate " : "") + printer.Print(input);
}

/// <summary>One result of a kernel.</summary>
/// <param name="Index">The row of the batch that it goes in.</param>
/// <param name="Value">Its value.</param>
/// <param name="Comment">What it is, if that needs saying.</param>
/// <param name="Output">In a shared kernel, the output for which it is written.</param>
internal sealed record Row(int Index, Expr Value, string? Comment, int? Output = null);
