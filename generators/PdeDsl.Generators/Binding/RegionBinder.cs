using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Takes the <c>[Region]</c>s apart into smooth inequalities, so that each corner is where two of them meet.</summary>
internal sealed class RegionBinder(Scope scope)
{
    private const int MaxLevels = 200;

    private readonly List<(Expr Value, string Text)> _levels = [];
    private readonly Printer _printer = new(scope.Outline.Coordinates);

    public Region Bind(IReadOnlyList<Passage> texts)
    {
        if (scope.Outline.Coordinates.Length != 2)
        {
            throw new MistakeException(Mistake.NotSupported, texts[0].Site,
                "A [Region] is supported in two dimensions only. Give the problem two [Domain]s, for the box that holds the region.");
        }

        List<RegionPart> parts = [.. texts.Select(Bind)];
        string text = string.Join(" and ", texts.Select(passage => texts.Count == 1 ? passage.Excerpt() : $"({passage.Excerpt()})"));
        return new Region(text, texts[0].Site, parts.Count == 1 ? parts[0] : new RegionPart(-1, false, parts), _levels);
    }

    private RegionPart Bind(Passage text)
    {
        Expr condition = Rewrite.Expanding()[new ExpressionBinder(scope, text).BindCondition(Parser.Condition(text))];
        return condition.Has(Traits.VariesInTime | Traits.Normal) || !condition.Has(Traits.Space)
            ? throw new MistakeException(Mistake.NotAllowedHere, text.Site,
                "A region is fixed by the coordinates and the parameters. Write it in those alone, with a coordinate in it.")
            : Part(condition, text.Site);
    }

    private RegionPart Part(Expr condition, Site site) => condition.Op is Op.Both or Op.Either
        ? new RegionPart(-1, condition.Op == Op.Either, [.. condition.Args.Select(arg => Part(arg, site))])
        : Inequality(condition.Args[0], condition.Args[1], site);

    // min(a, b) <= c is a <= c or b <= c; and so on for max, and for |a|, which is max(a, -a).
    private RegionPart Inequality(Expr smaller, Expr larger, Site site)
    {
        Expr level = smaller - larger;
        IEnumerable<(Expr Arg, double Weight)> terms = level.Op == Op.Sum ? level.Weighted : [(level, 1)];
        if (terms.FirstOrDefault(term =>
            term.Arg.Op is Op.Min or Op.Max or Op.Abs && term.Arg.Has(Traits.Space)) is ({ } kink, double weight))
        {
            Expr[] branches = kink.Op == Op.Abs ? [kink.Args[0], -kink.Args[0]] : kink.Args;
            return new RegionPart(-1, kink.Op == Op.Min == weight > 0,
                [.. branches.Select(branch => Inequality(level + (weight * (branch - kink)), scope.Pool.Zero, site))]);
        }

        if (_levels.Count == MaxLevels)
        {
            throw new MistakeException(Mistake.TooLarge, site,
                $"The region has more than {MaxLevels} smooth edges. Describe it with fewer.");
        }

        if (!_levels.Exists(known => known.Value == level))
        {
            _levels.Add((level, $"{_printer.Print(smaller)} = {_printer.Print(larger)}"));
        }

        return new RegionPart(_levels.FindIndex(known => known.Value == level), false, []);
    }
}
