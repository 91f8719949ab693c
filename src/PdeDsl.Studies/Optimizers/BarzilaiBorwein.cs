namespace PdeDsl.Studies.Optimizers;

/// <summary>
/// Sharma and Nayak (2024), "A stabilized simulated annealing-based Barzilai-Borwein method for the solution of unconstrained
/// optimization problems", with every point projected on the bounds. The constants of the modified step are ours: the paper gives none.
/// </summary>
internal sealed record BarzilaiBorwein(bool Modified, double LongestMove, double Tolerance, int Iterations, double Temperature, int Seed)
    : Optimizer
{
    private const double ShortestStep = 1.0 / (1 << 30);
    private const double LongestStep = 1 << 20;
    private const double Armijo = 1e-4;
    private const double Cooling = 0.99;

    /// <summary>The logarithm of the factor that stretches a modified step.</summary>
    private const double Stretch = 0.2;

    /// <summary>Near a minimum, a fall is lost in this much rounding of the value.</summary>
    private const double Rounding = 1e-15;

    public override bool UsesGradient => true;

    private protected override Optimum Run(Search search, SearchBox box)
    {
        Random random = new(Seed);
        Candidate first = search.Evaluate(box.Start!);
        Site here = Site.At(first, search, box)
            ?? throw search.Hopeless("The function or its gradient is not finite at the start. Start elsewhere.");
        search.EndIteration();
        (double step, double temperature) = ((ShortestStep + LongestStep) / 1024, Temperature);
        for (int iteration = 0; iteration < Iterations && here.Steepness > Tolerance; iteration++)
        {
            double longest = LongestMove / here.Steepness;
            double chance = Math.Exp(-20) + (random.NextDouble() * (Math.Exp(-0.05) - Math.Exp(-20)));
            Site? next = here.Try(Math.Min(step, longest), -temperature * Math.Log(chance)) is { } accepted
                ? Site.At(accepted, search, box) : null;
            next ??= here.Descents(Math.Min(1, longest)).Select(found => Site.At(found.End, search, box))
                .FirstOrDefault(static site => site is not null);
            if (next is null)
            {
                break;
            }

            (step, here) = (SpectralStep(here, next), next);
            if (Modified && here.Steepness > Tolerance)
            {
                step = Math.Exp(Stretch) * here.Descents(step).Select(static found => found.Step).FirstOrDefault(step);
            }

            temperature *= Cooling;
            search.EndIteration();
        }

        return search.Finish(here.Steepness <= Tolerance ? here.Candidate : null);
    }

    /// <summary><c>s.s/s.y</c> for the changes in the point and the gradient; <c>|s|/|y|</c> where the curvature is negative.</summary>
    private static double SpectralStep(Site from, Site to)
    {
        double ss = 0, sy = 0, yy = 0;
        for (int i = 0; i < from.Gradient.Length; i++)
        {
            (double s, double y) = (to.Candidate.Point[i] - from.Candidate.Point[i], to.Gradient[i] - from.Gradient[i]);
            (ss, sy, yy) = (ss + (s * s), sy + (s * y), yy + (y * y));
        }

        double step = sy > 0 ? ss / sy : Math.Sqrt(ss / yy);
        return double.IsNaN(step) ? 1 : Math.Clamp(step, ShortestStep, LongestStep);
    }

    /// <summary>A point with a finite value and gradient, from which steps are tried.</summary>
    private sealed record Site(Candidate Candidate, double[] Gradient, Search Search, SearchBox Box)
    {
        /// <summary>The length of the gradient without the entries that press on a bound.</summary>
        public double Steepness { get; } =
            Math.Sqrt(Gradient.Select((slope, i) => Candidate.Point[i] == (slope > 0 ? Box.Lower : Box.Upper)[i]
                ? 0 : slope * slope).Sum());

        public static Site? At(Candidate candidate, Search search, SearchBox box) =>
            double.IsFinite(candidate.Value) && search.Gradient(candidate.Point) is { } gradient
                ? new(candidate, gradient, search, box) : null;

        /// <summary>The end of a step, if it misses Armijo's test by no more than an allowance.</summary>
        public Candidate? Try(double step, double allowance)
        {
            double[] point = After(step);
            if (!Array.TrueForAll(point, double.IsFinite))
            {
                return null;
            }

            double fall = point.Select((entry, i) => Gradient[i] * (Candidate.Point[i] - entry)).Sum();
            Candidate end = Search.Evaluate(point);
            return end.Value - Candidate.Value + (Armijo * fall) <= allowance + (Rounding * Math.Abs(Candidate.Value)) ? end : null;
        }

        /// <summary>The steps that pass Armijo's test, as one is halved until it no longer moves the point.</summary>
        public IEnumerable<(double Step, Candidate End)> Descents(double step)
        {
            for (; !After(step).SequenceEqual(Candidate.Point); step /= 2)
            {
                if (Try(step, 0) is { } end)
                {
                    yield return (step, end);
                }
            }
        }

        private double[] After(double step) => [.. Candidate.Point.Select((entry, i) => Box.Clip(i, entry - (step * Gradient[i])))];
    }
}
