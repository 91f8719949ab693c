using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Gives each name its meaning, in the order that the language lays down.</summary>
internal sealed class Scope(Pool pool, Outline outline, MemberTable members)
{
    private const int MaxOrder = 8;

    private readonly HashSet<Unknown> _declared = [.. outline.Unknowns.Take(outline.DeclaredCount)];
    private readonly bool _isComplex = outline.Unknowns.Exists(unknown => unknown.IsComplex);

    public Pool Pool => pool;

    public Outline Outline => outline;

    public MemberTable Members => members;

    /// <summary>The value of each <c>[Let]</c> that is bound so far, by key.</summary>
    public Dictionary<string, Expr> Lets { get; } = [];

    /// <summary>The places at which fields are read, to be checked once the domain is known.</summary>
    public List<(Expr Place, Site Site)> Places { get; } = [];

    /// <summary>The variables of the integrals that are being bound, the innermost last.</summary>
    public List<(string Key, Expr Value)> Variables { get; } = [];

    /// <summary>
    /// The first constant that is not finite. It is a mistake only if it is used: an <c>if</c> on a const may pass it by.
    /// </summary>
    public Finding? FirstNotFinite { get; set; }

    /// <summary>The value of a name without its primes, or null if it has none.</summary>
    public Expr? Find(NameNode name)
    {
        if ((Variables.FindLast(bound => bound.Key == name.Key).Value ?? FindVariable(name.Text)) is { } variable)
        {
            return variable;
        }

        if (outline.Find(name.Text) is { } unknown && _declared.Contains(unknown))
        {
            return pool.Slot(new Reading(unknown));
        }

        if (Lets.TryGetValue(name.Key, out Expr value))
        {
            return value;
        }

        return ValueOf(members.Exactly(name.Text, member => member.IsNumber)) ?? Constant(name.Key) ?? FindSlot(name)
            ?? ValueOf(members.Loosely(name, member => member.IsNumber));
    }

    public Expr? FindVariable(string name) =>
        outline.IsCoordinate(name) ? pool.Coordinate(outline.AxisOf(name)) : name == "t" && outline.HasTime ? pool.Time : null;

    /// <summary>Whether a name before a bracket is an unknown or a derivative of one, and so no function.</summary>
    public bool IsReading(NameNode name) => outline.FindReading(name.Text) is { } reading
        && ((_declared.Contains(reading.Unknown) && reading == new Reading(reading.Unknown))
            || !outline.IsSpeltExactly(name.Text, members));

    /// <summary>Differentiates by the one variable that primes can mean.</summary>
    public Expr Prime(Expr operand, int primes, Site site)
    {
        if (primes > 0 && outline is { Coordinate: { } x } && (outline.HasTime || outline.Coordinates.Length > 1)
            && operand.Has(Traits.VariesInSpace))
        {
            string other = outline.Coordinates.ElementAtOrDefault(1) ?? "t";
            throw new MistakeException(
                Mistake.BadDerivative, site,
                    $"A prime could mean '{x}' or '{other}' here. Write the variable, as in 'u_{x}' or 'u_{other}'.");
        }

        return Differentiate(operand, outline.HasTime ? pool.Time : pool.Space, primes, site);
    }

    public Expr Differentiate(Expr operand, Expr variable, int order, Site site)
    {
        CheckOrder(order == 0 ? 0 : (long)operand.Order + order, site);
        if (order > 0 && variable == pool.Time && operand.Has(Traits.Fractional))
        {
            throw new MistakeException(Mistake.NotSupported, site,
                "The time derivative of a fractional derivative is not supported. Give the fractional derivative an unknown of its own.");
        }

        for (int i = 0; i < order; i++)
        {
            operand = pool.Pending(operand, variable);
        }

        return operand;
    }

    /// <summary>The names that a misspelt one might stand for.</summary>
    public IEnumerable<string> ValueNames() => outline.Unknowns.Select(unknown => unknown.Name)
        .Concat(members.All.Where(member => member.IsNumber).Select(member => member.Name))
        .Concat(outline.LetKeys)
        .Concat(outline.Coordinates)
        .Concat(new[] { outline.HasTime ? "t" : null, "pi" }.OfType<string>());

    private Expr? Constant(string key) => key switch
    {
        "pi" => pool.Number(Math.PI),
        "e" => pool.Number(Math.E),
        "i" when _isComplex => pool.ImaginaryUnit,
        _ => null,
    };

    private Expr? FindSlot(NameNode name)
    {
        if (outline.FindReading(name.Text) is not { } reading || (reading.TimeOrder > 0 && !outline.HasTime))
        {
            return null;
        }

        CheckOrder(reading.SpaceOrder + reading.TimeOrder, name.Word);
        return reading.SpaceOrder == 0 || reading.Unknown.IsField
            ? pool.Slot(reading)
            : throw new MistakeException(Mistake.BadDerivative, name.Word,
                $"'{reading.Unknown.Name}' depends on time alone, so it has no derivative '{name.Text}'. "
                + "Declare it without '(t)' if it varies in space.");
    }

    private Expr? ValueOf(List<Member> found) => found.Count == 0 ? null
        : members.Use(found[0]).Constant is { } constant ? pool.Number(constant)
        : pool.Parameter(new Parameter(found[0].Name, found[0].Access, found[0].Kind == MemberKind.Complex));

    private static void CheckOrder(long order, Site site)
    {
        if (order > MaxOrder)
        {
            throw new MistakeException(
                Mistake.BadDerivative, site,
                    $"A derivative's order can be {MaxOrder} at most. Give a lower derivative an unknown of its own.");
        }
    }
}
