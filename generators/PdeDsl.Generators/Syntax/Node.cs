using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Syntax;

/// <summary>A part of an expression as it was written. Chains are flat, so a tree is only as deep as its brackets.</summary>
internal abstract record Node(Site Site);

internal sealed record NumberNode(Site Site, double Value) : Node(Site);

/// <summary>A name with the primes that follow it.</summary>
internal sealed record NameNode(Site Site, string Text, int Primes) : Node(Site)
{
    public string Key { get; } = Spelling.Key(Text);

    /// <summary>The name's site without its primes.</summary>
    public Site Word => Site with { Length = Text.Length };
}

internal sealed record CallNode(Site Site, NameNode Callee, IReadOnlyList<Node> Arguments) : Node(Site);

internal sealed record SumNode(Site Site, IReadOnlyList<(Node Term, int Sign)> Terms) : Node(Site);

internal sealed record ProductNode(Site Site, IReadOnlyList<(Node Factor, int Exponent)> Factors) : Node(Site);

internal sealed record PowerNode(Site Site, Node Base, Node Exponent) : Node(Site);

internal sealed record BarsNode(Site Site, Node Inner) : Node(Site);

/// <summary>Primes after a bracket, as in <c>(k*u')'</c>.</summary>
internal sealed record PrimedNode(Site Site, Node Inner, int Primes) : Node(Site);

internal sealed record ComparisonNode(Site Site, Node Smaller, Node Larger, bool OrEqual) : Node(Site);

internal sealed record LogicNode(Site Site, bool IsAnd, IReadOnlyList<Node> Operands) : Node(Site);
