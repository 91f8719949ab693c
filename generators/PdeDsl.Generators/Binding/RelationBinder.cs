using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Binds the attributes of the form <c>left = right</c>, and checks what each may depend on.</summary>
internal sealed class RelationBinder(Scope scope, Domain? domain)
{
    private readonly Pool _pool = scope.Pool;
    private readonly bool _isComplex = scope.Outline.Unknowns.Exists(unknown => unknown.IsComplex);

    public Relation Equation(Passage text)
    {
        Expr residual = Residual(text, "u_t = u_xx");
        ForbidNormal(residual, text);
        return residual.Has(Traits.Space) && !residual.Has(Traits.Field)
            ? throw new MistakeException(Mistake.NotAllowedHere, text.Site,
                $"The equation varies with '{domain!.Coordinate}', but none of its unknowns does. "
                + $"Remove '{domain.Coordinate}', or declare the unknown without '(t)'.")
            : new Relation(residual, text.Excerpt(), text.Site);
    }

    public List<Relation> Conditions(Script.Entry entry)
    {
        Passage text = entry.Text;
        if (domain is null)
        {
            throw new MistakeException(
                Mistake.TooManyConditions, text.Site, "A problem with no [Domain] has no boundary. Add a [Domain], or use [Initial].");
        }

        List<Expr> places = entry.Passages.Length == 1 ? [domain.Left, domain.Right] : [Place(entry.Passages[0])];
        Expr residual = Residual(text, "u = 0");
        return places.ConvertAll(place =>
        {
            if (residual.Has(Traits.Normal) && place != domain.Left && place != domain.Right && place.IsNumber
                && domain.Across(0.5).IsNumber)
            {
                throw new MistakeException(
                    Mistake.NotAllowedHere,
                    NormalSite(text),
                    $"An inner point has no outward direction. Write 'u_{domain.Coordinate}' in place of 'dn(u)'.");
            }

            string where = $"{domain.Coordinate} = {new Printer(domain.Coordinate).Print(place)}";
            return new Relation(OutwardAt(place)[residual], $"{text.Excerpt()} at {where}", text.Site, place);
        });
    }

    public Assignment Assignment(Passage text, StatementKind kind)
    {
        (Node left, Node right) = Parser.Relation(text, "u = sin(x)");
        bool IsTarget(Node node) => node is NameNode name && scope.IsReading(name);
        (left, right) = !IsTarget(left) && left is not NameNode && IsTarget(right) ? (right, left) : (left, right);
        if (kind == StatementKind.Initial && !scope.Outline.HasTime)
        {
            throw new MistakeException(Mistake.ExtraInitialValue, text.Site,
                "The problem has no 't', so it takes no initial value. "
                + "Use [Boundary] for a condition, or [Guess] for where the search starts.");
        }

        var binder = new ExpressionBinder(scope, text);
        Expr? target = left is CallNode call && scope.IsReading(call.Callee) ? null : binder.Bind(left);
        if (target is not { Op: Op.Slot, Reading: { SpaceOrder: 0 } reading } || (reading.TimeOrder > 0 && kind != StatementKind.Initial))
        {
            throw new MistakeException(Mistake.WrongForm, left.Site,
                $"The left side of [{kind}] is an unknown alone, "
                + $"as in \"u = ...\"{(kind == StatementKind.Initial ? " or \"u_t = ...\"" : "")}.");
        }

        Expr value = reading.Unknown.IsComplex ? binder.Bind(right) : binder.BindReal(right, $"'{reading.Unknown.Name}'");
        RequireFinite(value, text);
        ForbidNormal(value, text);
        if (value.Has(Traits.Memory))
        {
            throw new MistakeException(Mistake.NotSupported, right.Site,
                $"An integral, a delay or a fractional derivative is not supported in [{kind}]. Compute it in a method of the class.");
        }

        return !reading.Unknown.IsField && value.Has(Traits.VariesInSpace)
            ? throw new MistakeException(
                Mistake.NotAllowedHere,
                right.Site,
                $"'{reading.Unknown.Name}' depends on time alone, but this varies in space. Give it one value.")
            : new Assignment(reading, value, text.Excerpt(), left.Site);
    }

    public void CheckPlace(Expr place, Site site)
    {
        if (place.IsNumber && Snap(place).IsNumber && (double.IsNaN(place.Value) || double.IsInfinity(place.Value)
            || Snap(place) - domain!.Left is { IsNumber: true, Value: < 0 }
                || domain.Right - Snap(place) is { IsNumber: true, Value: < 0 }))
        {
            var printer = new Printer(domain!.Coordinate);
            throw new MistakeException(Mistake.PlaceOutsideDomain, site,
                $"{domain.Coordinate} = {printer.Print(place)} is not in "
                + $"the domain [{printer.Print(domain.Left)}, {printer.Print(domain.Right)}]. Move the place, or widen the domain.");
        }
    }

    /// <summary>Gives <c>dn</c> the direction of the end that is nearer to a place.</summary>
    public Fold<Expr> OutwardAt(Expr place) => Rewrite.Replacing(_pool.Normal, place == domain!.Left ? -_pool.One
        : place == domain.Right ? _pool.One
        : _pool.Choose(_pool.Less(place, domain.Across(0.5)), -_pool.One, _pool.One));

    private Expr Place(Passage text)
    {
        (Node left, Node right) = Parser.Relation(text, $"{domain!.Coordinate} = 0");
        bool IsCoordinate(Node node) => node is NameNode { Primes: 0 } name && scope.Outline.IsCoordinate(name.Text);
        (left, right) = IsCoordinate(right) && !IsCoordinate(left) ? (right, left) : (left, right);
        if (!IsCoordinate(left))
        {
            string advice = left is NameNode { Text: "t" } ? " For a value at the start, use [Initial]." : "";
            throw new MistakeException(
                Mistake.WrongForm, left.Site, $"The first string of a [Boundary] is a place, as in \"{domain.Coordinate} = 0\".{advice}");
        }

        Expr place = new ExpressionBinder(scope, text).BindConstant(right, "a place");
        CheckPlace(place, right.Site);
        return Snap(place);
    }

    // 3*0.1 is the end 0.3, though rounding sets them apart.
    private Expr Snap(Expr place) => Array.Find(
        [domain!.Left, domain.Right],
        end => end.IsNumber && place.IsNumber && Math.Abs(end.Value - place.Value) <= 1e-15 * Math.Abs(end.Value)) ?? place;

    public Expr Residual(Passage text, string example)
    {
        (Node left, Node right) = Parser.Relation(text, example);
        var binder = new ExpressionBinder(scope, text);
        Expr Side(Node side) => _isComplex ? binder.Bind(side) : binder.BindReal(side, "a relation between real unknowns");
        Expr residual = Side(left) - Side(right);
        RequireFinite(residual, text);
        return residual.Has(Traits.Unknown)
            ? residual
            : throw new MistakeException(
                Mistake.Undetermined,
                text.Site,
                $"'{text.Excerpt()}' says nothing about an unknown. Check its names, or list the unknowns in [Unknowns].");
    }

    private void RequireFinite(Expr value, Passage text)
    {
        if (value.Has(Traits.NotFinite))
        {
            throw new MistakeException(scope.FirstNotFinite ?? new Finding(
                Mistake.NotFinite, text.Site, $"The numbers in '{text.Excerpt()}' overflow. Rescale the problem."));
        }
    }

    private static void ForbidNormal(Expr value, Passage text)
    {
        if (value.Has(Traits.Normal))
        {
            throw new MistakeException(
                Mistake.NotAllowedHere, NormalSite(text),
                    "'dn' has a meaning only in a [Boundary]. Write the derivative by the coordinate.");
        }
    }

    private static Site NormalSite(Passage text) =>
        text.Tokens.Where(token => token.Text == "dn").Select(token => token.Site).DefaultIfEmpty(text.Site).First();
}
