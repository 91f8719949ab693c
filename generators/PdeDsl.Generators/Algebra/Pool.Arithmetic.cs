namespace PdeDsl.Generators.Algebra;

// Nothing here opens a bracket around a sum or reorders its terms, so 1 - u and x - c keep the accuracy that they were written with.
internal sealed partial class Pool
{
    // Longer products are split into groups, which keeps the product rule from taking quadratic time.
    private const int MaxFactors = 12;
    private const int MaxWholeExponent = 1024;

    public Expr Sum(IEnumerable<Expr> terms) => Sum(terms.Select(term => (term, 1.0)));

    public Expr Sum(IEnumerable<(Expr Term, double Weight)> terms)
    {
        var tally = new Tally();
        foreach ((Expr term, double weight) in terms)
        {
            (double scale, Expr rest) = term.SplitScale();
            if (scale != 0 && weight != 0)
            {
                tally.Add(rest, scale * weight);
            }
        }

        List<(Expr Item, double Amount)> kept = tally.NonZero();
        return kept switch
        {
            [] => Zero,
            [var only] when only.Item == One => Number(only.Amount),
            [{ Amount: 1 } only] => only.Item,
            _ => MakeWeighted(Op.Sum, kept),
        };
    }

    public Expr Product(IEnumerable<(Expr Factor, int Exponent)> factors)
    {
        double above = 1;
        double below = 1;
        var tally = new Tally();
        foreach ((Expr factor, int exponent) in factors)
        {
            (double scale, Expr rest) = factor.SplitScale();
            if (rest != One && Math.Abs(scale) != 1 && Math.Abs(exponent) > 1)
            {
                // With the number taken out, (x/1000)^200 would overflow, and 1 - (x/0.3)^2 could fall below zero at 0.3.
                (scale, rest) = (1, factor);
            }

            above *= exponent > 0 ? Math.Pow(scale, exponent) : 1;
            below *= exponent < 0 ? Math.Pow(scale, -exponent) : 1;
            AddFactor(tally, rest, exponent);
        }

        List<(Expr Item, double Amount)> kept = [.. tally.NonZero().OrderBy(factor => factor.Item.Id)];
        while (kept.Count > MaxFactors)
        {
            List<(Expr, double)> all = kept;
            kept = [.. Enumerable.Range(0, (all.Count + MaxFactors - 1) / MaxFactors)
                .Select(group =>
                (MakeProduct(all.GetRange(group * MaxFactors, Math.Min(MaxFactors, all.Count - (group * MaxFactors)))), 1.0))];
        }

        return above / below * MakeProduct(kept);
    }

    public Expr Power(Expr @base, Expr exponent)
    {
        if (@base.IsNumber && exponent.IsNumber)
        {
            return Number(Math.Pow(@base.Value, exponent.Value));
        }

        if (exponent.IsNumber && IsSmallWhole(exponent.Value))
        {
            return Product([(@base, (int)exponent.Value)]);
        }

        if (@base.IsNumber && @base.Value is Math.E or 1)
        {
            return @base == One ? One : exponent.Apply(Op.Exp);
        }

        return IsPowerOfNonNegative(@base) && !exponent.IsComplex
            ? Power(@base.Args[0], @base.Args[1] * exponent)
            : Make(Op.Power, [@base, exponent]);
    }

    private void AddFactor(Tally tally, Expr factor, int exponent)
    {
        if (factor.Op == Op.Product && CanMerge(factor, exponent))
        {
            foreach ((Expr inner, double power) in factor.Weighted)
            {
                tally.Add(inner, power * exponent);
            }
        }
        else if (factor.Op == Op.Abs && exponent % 2 == 0 && !factor.Args[0].IsComplex)
        {
            tally.Add(factor.Args[0], exponent);
        }
        else if (IsPowerOfNonNegative(factor) && IsSmallWhole(factor.Args[1].Value * exponent))
        {
            tally.Add(factor.Args[0], factor.Args[1].Value * exponent);
        }
        else if (factor != One)
        {
            tally.Add(factor, exponent);
        }
    }

    // A quotient such as exp(x)/(1 + exp(x)) stays whole: its parts, multiplied by others, could overflow where it does not.
    private static bool CanMerge(Expr product, int exponent) => product.Args.Length == 1
        ? IsSmallWhole(product.Weights[0] * exponent)
        : Math.Abs(exponent) == 1 && product.Args.Length < MaxFactors
            && !product.Weighted.Any(factor => factor.Weight < 0 && !factor.Arg.IsConstant);

    private static bool IsPowerOfNonNegative(Expr node) =>
        node.Op == Op.Power && node.Args[1].IsNumber && node.Args[0].Positivity != Positivity.Unknown;

    private static bool IsSmallWhole(double value) => Math.Abs(value) <= MaxWholeExponent && value == Math.Round(value);

    private Expr MakeProduct(List<(Expr Item, double Amount)> factors) => factors switch
    {
        [] => One,
        [{ Amount: 1 } only] => only.Item,
        _ => MakeWeighted(Op.Product, [.. factors.Select(factor =>
            Math.Abs(factor.Amount) > int.MaxValue / 2 ? (Make(Op.Power, [factor.Item, Number(factor.Amount)]), 1) : factor)]),
    };

    private Expr MakeWeighted(Op op, List<(Expr Item, double Amount)> parts) =>
        Make(op, [.. parts.Select(part => part.Item)], [.. parts.Select(part => part.Amount)]);

    /// <summary>Adds up the amounts of equal items, in the order in which they first come.</summary>
    private sealed class Tally
    {
        private readonly List<(Expr Item, double Amount)> _entries = [];
        private readonly Dictionary<Expr, int> _positions = [];

        public void Add(Expr item, double amount)
        {
            if (_positions.TryGetValue(item, out int position))
            {
                _entries[position] = (item, _entries[position].Amount + amount);
            }
            else
            {
                _positions.Add(item, _entries.Count);
                _entries.Add((item, amount));
            }
        }

        public List<(Expr Item, double Amount)> NonZero() => _entries.FindAll(entry => entry.Amount != 0);
    }
}
