namespace PdeDsl.Tests.Problems.Failures;

internal static class Failure
{
    /// <summary>A solve that fails cannot finish estimating its error, so its part is held to less than the 1e-8 asked for.</summary>
    private static readonly Promise Partial = new(Tolerance: 1e-5, Size: 1);

    public static SolveException Of(FailureReason reason, Action solve)
    {
        SolveException failure = Assert.Throws<SolveException>(solve);
        Assert.True(failure.Reason == reason, $"Expected {reason}, found {failure.Reason}: {failure.Message}");
        return failure;
    }

    public static void LeftBehind(SolveException failure, string unknown, Func<double, double> exact, double[] times)
    {
        Assert.NotNull(failure.PartialSolution);
        Partial.Holds(exact, t => failure.PartialSolution.Evaluate(unknown, t), times);
    }

    public static void LeftBehind(SolveException failure, string unknown, Func<double, double, double> exact, double[] places,
        double[] times)
    {
        Assert.NotNull(failure.PartialSolution);
        Partial.Holds(exact, (x, t) => failure.PartialSolution.Evaluate(unknown, x, t), places, times);
    }
}
