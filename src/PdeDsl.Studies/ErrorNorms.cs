namespace PdeDsl.Studies;

/// <summary>The size of an error over some places. Of several unknowns, the largest error at each place counts.</summary>
/// <param name="Max">The largest error.</param>
/// <param name="L2">The root of the integral of its square.</param>
/// <param name="L1">Its integral.</param>
public readonly record struct ErrorNorms(double Max, double L2, double L1)
{
    internal static ErrorNorms Of(IEnumerable<(double[] Place, double Weight)> rule, Func<double[], double> errorAt)
    {
        (double max, double squares, double sum) = (0, 0, 0);
        foreach ((double[] place, double weight) in rule)
        {
            double error = errorAt(place);
            (max, squares, sum) = (Math.Max(max, error), squares + (weight * error * error), sum + (weight * error));
        }

        return new(max, Math.Sqrt(squares), sum);
    }

    internal static ErrorNorms Larger(ErrorNorms first, ErrorNorms second) =>
        new(Math.Max(first.Max, second.Max), Math.Max(first.L2, second.L2), Math.Max(first.L1, second.L1));
}
