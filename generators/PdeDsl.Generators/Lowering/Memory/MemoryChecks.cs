using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Finds the mistakes in terms with memory that no parameter decides. The runtime finds the rest.</summary>
internal static class MemoryChecks
{
    public static void Run(Problem problem)
    {
        HashSet<Unknown> known = [.. problem.Histories.Concat(problem.Exacts).Select(form => form.Target.Unknown)];
        foreach (Relation relation in problem.Relations.Where(relation => relation.Residual.Has(Traits.Memory)))
        {
            Site SiteOf(Expr term) => problem.Pool.Sites.TryGetValue(term, out Site site) ? site : relation.Site;
            foreach ((Expr reading, Expr[] at, _) in Reach.Readings(relation.Residual, entersChoices: false))
            {
                CheckReading(problem, relation, reading, at, known.Contains(reading.Reading.Unknown), SiteOf(reading));
            }

            foreach (Expr integral in Graph.Nodes([relation.Residual]).Where(node => node.Op == Op.Integral))
            {
                CheckKernel(problem, integral, SiteOf(integral));
            }
        }
    }

    /// <summary>Refuses a derivative elsewhere that is higher than any at the point in hand, since nothing keeps it smooth.</summary>
    public static void CheckOrders(Problem plain)
    {
        List<Expr> nodes = Graph.Nodes(plain.Relations.Select(relation => relation.Residual));
        ILookup<Unknown, Expr> reads = nodes.Where(node => node.Symbol is Reading).ToLookup(node => node.Reading.Unknown);
        bool IsTooHigh(Reading reading) =>
            (reading.TimeOrder > 0
                && !reads[reading.Unknown].Any(node => node.Op != Op.ReadAt && node.Reading.TimeOrder >= reading.TimeOrder))
            || (reading.SpaceOrder > 0
                && !reads[reading.Unknown].Any(node => MemoryAlgebra.ReadsOwnPlace(node) && node.Reading.SpaceOrder >= reading.SpaceOrder));
        if (nodes.Find(node => node.Op == Op.ReadAt && IsTooHigh(node.Reading)) is { } high)
        {
            throw new MistakeException(Mistake.NotSupported,
                plain.Relations.First(relation => Graph.Nodes([relation.Residual]).Contains(high)).Site,
                $"'{plain.Printer.Print(high)}' is not supported: no equation holds so high a derivative of '{high.Reading.Unknown.Name}' "
                + "at the point itself. Integrate by parts, or use caputo.");
        }
    }

    private static void CheckReading(Problem problem, Relation relation, Expr reading, Expr[] at, bool hasHistory, Site site)
    {
        Pool pool = problem.Pool;
        (string text, string name) = (problem.Printer.Print(reading), reading.Reading.Unknown.Name);
        double lead = at is [_, var time] && pool.ByTime[time] == pool.One
            && Rewrite.Replacing(pool.Time, pool.Zero)[time] is { IsNumber: true } shift
            ? shift.Value
            : 0;
        if (lead > 0)
        {
            throw new MistakeException(Mistake.AdvancedArgument, site,
                $"'{text}' reads '{name}' at a later time, which is not known yet. "
                + "Check the sign, or make the variable a coordinate with a [Domain].");
        }

        if (!hasHistory && (lead < 0 || (reading.Reading.Unknown.IsField && LeavesDomain(problem.Domain!, relation, at[0]))))
        {
            throw new MistakeException(Mistake.MissingHistory, site,
                $"'{text}' reads '{name}' {(lead < 0 ? "before the start" : "outside the domain")}. "
                + $"Give its values there with [History(\"{name} = ...\")].");
        }
    }

    private static bool LeavesDomain(Domain domain, Relation relation, Expr place) =>
        !domain.IsPeriodic && (relation.Place is null ? [domain.Left, domain.Right] : new[] { relation.Place })
            .Select(x => Rewrite.Replacing(place.Pool.Space, x)[place])
            .Any(end => end - domain.Left is { IsNumber: true, Value: < -1e-12 }
            || domain.Right - end is { IsNumber: true, Value: < -1e-12 });

    // A factor such as (t - s)^(-1.5) is a mistake unless another may vanish with it, as sin(s) does beside 1/s.
    private static void CheckKernel(Problem problem, Expr integral, Site site)
    {
        Expr integrand = integral.Args[0];
        List<(Expr Base, double Exponent)> factors =
            [.. (integrand.Op == Op.Product ? integrand.Weighted : [(integrand, 1)]).Select(factor =>
            factor.Arg is { Op: Op.Power, Args: [var inner, { IsNumber: true } power] } ? (inner, power.Value * factor.Weight) : factor)];
        foreach (Expr limit in integral.Args.Skip(1))
        {
            Expr There(Expr value) => MemoryAlgebra.At(value, integral.Variable, limit);
            List<(Expr Base, double Exponent)> vanishing =
                factors.FindAll(factor => There(factor.Base) is var value
                    && (value.IsZero || (limit.IsConstant && value.Has(Traits.Unknown))));
            if (vanishing is [{ Exponent: <= -1 } only] && There(only.Base).IsZero && !There(integrand).Has(Traits.SwitchOnUnknown)
                && !Graph.Nodes([integrand]).Exists(node => node.Op == Op.Choose) && only.Base.Op is Op.Sum or Op.Local or Op.Abs)
            {
                throw new MistakeException(Mistake.NotIntegrable, site,
                    $"'{problem.Printer.Print(integral)}' does not converge: its kernel grows like the power {Wording.Number(only.Exponent)} "
                    + $"of the distance from {problem.Printer.Print(limit)}. The power must be above -1.");
            }
        }
    }
}
