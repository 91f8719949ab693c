namespace PdeDsl.Studies.Optimizers;

/// <summary>
/// Weights in [0, 1] that are in proportion to the reciprocal of a misfit. Where a value is not positive, all are measured from a
/// level as far below the best as the median is above it.
/// </summary>
internal sealed class Fitness
{
    private readonly double _best;
    private readonly double _gap;

    public Fitness(IEnumerable<Candidate> population)
    {
        double[] values = [.. population.Select(static member => member.Value).Where(double.IsFinite).Order()];
        _best = values.FirstOrDefault();
        _gap = _best > 0 ? _best : Math.Max(values.ElementAtOrDefault(values.Length / 2) - _best, double.Epsilon);
    }

    /// <summary>Spins a roulette wheel; a fair one if every weight is zero.</summary>
    public static int Draw(double[] weights, Random random)
    {
        double left = random.NextDouble() * weights.Sum();
        for (int index = 0; index < weights.Length; index++)
        {
            left -= weights[index];
            if (left < 0)
            {
                return index;
            }
        }

        return random.Next(weights.Length);
    }

    public double Of(Candidate candidate) => 1 / (1 + ((candidate.Value - _best) / _gap));
}
