using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Algebra;

/// <summary>Spells an expression for a message: in the user's words where they are known, and never at length.</summary>
internal sealed class Printer(params string?[] coordinates)
{
    private const int MaxDepth = 4;
    private const int MaxParts = 5;
    private const int MaxCompleteDepth = 12;

    /// <summary>Whether it spells out every part as it now is, for a formula that must be whole.</summary>
    public bool IsComplete { get; init; }

    public string Print(Expr node) => IsComplete ? Inner(node, 0) : Wording.Excerpt(node.Text ?? Spell(node, 0), limit: 80);

    /// <summary>The same in brackets, if a product needs them.</summary>
    public string Factor(Expr node) => node.Op == Op.Sum ? Tight(node, 0) : Print(node);

    private string Inner(Expr node, int depth) => IsComplete ? depth > MaxCompleteDepth ? node.Name ?? "..." : Spell(node, depth + 1) :
        node.Name ?? node.Text ?? (depth >= MaxDepth && node.Args.Length > 0 ? "..." : Spell(node, depth + 1));

    private string Tight(Expr node, int depth) =>
        (node.Name is null || IsComplete) && (node.Op is Op.Sum or Op.Product or Op.Power or Op.GuardedPower || node.Value < 0)
            ? $"({Inner(node, depth)})"
            : Inner(node, depth);

    private string Spell(Expr node, int depth) => node.Op switch
    {
        Op.Number => Number(node.Value),
        Op.Parameter => ((Parameter)node.Symbol!).Name,
        Op.Space when node.Axis < coordinates.Length => coordinates[node.Axis] ?? "x",
        Op.Space => "n" + coordinates[node.Axis - coordinates.Length],
        Op.Time => "t",
        Op.StartTime => "from",
        Op.Integral when IsComplete =>
            $"integral({Inner(node.Args[0], depth)}, {node.Variable.Name}, {Inner(node.Args[1], depth)}, {Inner(node.Args[2], depth)})",
        Op.Local => node.Variable.Name,
        Op.ReadAt => $"{node.Reading.Unknown.Name}("
            + $"{string.Join(", ", node.Args.Skip(node.Reading.Unknown.IsField ? 0 : 1).Select(arg => Inner(arg, depth)))})",
        Op.Slot => node.Reading.Unknown.Part switch
        {
            ComplexPart.Real => $"re({node.Reading.Spell(coordinates)})",
            ComplexPart.Imaginary => $"im({node.Reading.Spell(coordinates)})",
            _ => node.Reading.Spell(coordinates),
        },
        Op.SlotAt => $"{node.Reading.Spell(coordinates)}({Inner(node.Args[0], depth)})",
        Op.Sum => Join(node.Weighted, (term, first) => Term(term.Arg, term.Weight, first, depth)),
        Op.Product =>
            Join(node.Weighted.OrderBy(factor => factor.Weight < 0), (factor, first) => Factor(factor.Arg, factor.Weight, first, depth)),
        Op.Power or Op.GuardedPower =>
            $"{Tight(node.Args[0], depth)}^{Tight(node.Op == Op.Power ? node.Args[1] : node.Args[1] - node.Value, depth)}",
        Op.GuardedLog when node.Value > 0 => $"1/{Tight(node.Args[0], depth)}",
        Op.Less or Op.LessOrEqual => $"{Inner(node.Args[0], depth)} {(node.Op == Op.Less ? "<" : "<=")} {Inner(node.Args[1], depth)}",
        _ => $"{FunctionName(node)}({Join(node.Args, (arg, first) => (first ? "" : ", ") + Inner(arg, depth))})",
    };

    private string Term(Expr term, double weight, bool first, int depth)
    {
        string sign = weight < 0 ? (first ? "-" : " - ") : first ? "" : " + ";
        string size = Number(Math.Abs(weight));
        string rest = term.Op == Op.Sum ? Tight(term, depth) : Inner(term, depth);
        return sign + (term.IsNumber ? size : size == "1" ? rest : $"{size}*{rest}");
    }

    private string Factor(Expr factor, double exponent, bool first, int depth) =>
        (exponent < 0 ? (first ? "1/" : "/") : first ? "" : "*") + Tight(factor, depth)
        + (Math.Abs(exponent) == 1 ? "" : "^" + Number(Math.Abs(exponent)));

    private string Number(double value) =>
        IsComplete ? value.ToString("G15", System.Globalization.CultureInfo.InvariantCulture) : Wording.Number(value);

    private static string FunctionName(Expr node) => node.Op switch
    {
        Op.External => node.Callee.Name + (node.Callee.Primitive is null ? "" : "'"),
        Op.Choose => "if",
        Op.Log or Op.GuardedLog => "ln",
        Op.SpaceDerivative or Op.TimeDerivative => "diff",
        _ => node.Op.ToString().ToLowerInvariant(),
    };

    private string Join<TPart>(IEnumerable<TPart> parts, Func<TPart, bool, string> spell) =>
        string.Concat(parts.Take(IsComplete ? int.MaxValue : MaxParts + 1)
            .Select((part, index) => index == MaxParts && !IsComplete ? " ..." : spell(part, index == 0)));
}
