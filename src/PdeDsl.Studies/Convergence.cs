namespace PdeDsl.Studies;

/// <summary>Solves on finer and finer meshes, and finds the order at which the error falls.</summary>
public static class Convergence
{
    /// <summary>Measures each solution at its nodes against the <c>[Exact]</c> forms.</summary>
    /// <param name="sizes">Rising numbers of intervals or of steps; the orders are powers of their reciprocals.</param>
    /// <param name="solve">Solves for one size.</param>
    /// <param name="allTimes">Whether to take the largest norms of all steps, and not those of the last.</param>
    public static ConvergenceTable AgainstExact(IEnumerable<int> sizes, Func<int, Solution> solve, bool allTimes = false)
    {
        ArgumentNullException.ThrowIfNull(solve);
        return Tabulate(sizes, size => solve(size) is var solution ? Worst(solution, allTimes, time => solution.Errors(t: time)) : default);
    }

    /// <summary>
    /// Measures each solution at its nodes against one on a mesh twice as fine. For a method of order <c>p</c>, the difference is about
    /// <c>1 - 2^-p</c> times the error.
    /// </summary>
    /// <param name="sizes">Rising numbers of intervals or of steps; the orders are powers of their reciprocals.</param>
    /// <param name="solve">Solves for one size.</param>
    /// <param name="allTimes">Whether to take the largest norms of all steps, and not those of the last.</param>
    /// <param name="solveHalved">
    /// Solves with the mesh of a size cut in two. A layer-adapted mesh needs it, since its shape changes with the size; by default
    /// the size is doubled.
    /// </param>
    public static ConvergenceTable ByDoubleMesh(
        IEnumerable<int> sizes, Func<int, Solution> solve, bool allTimes = false, Func<int, Solution>? solveHalved = null)
    {
        ArgumentNullException.ThrowIfNull(solve);
        (int Size, Solution? Solution) kept = default;
        return Tabulate(sizes, size =>
        {
            Solution coarse = (kept.Size == size ? kept.Solution : null) ?? solve(size);
            Solution fine = solveHalved?.Invoke(size) ?? (kept = (2 * size, solve(2 * size))).Solution!;
            return Worst(coarse, allTimes, time => coarse.ErrorsAgainst(fine, t: time));
        });
    }

    private static ErrorNorms Worst(Solution solution, bool allTimes, Func<double, ErrorNorms> measure) =>
        (allTimes && solution.Times.Count > 0 ? solution.Times : [solution.Until]).Select(measure).Aggregate(ErrorNorms.Larger);

    private static ConvergenceTable Tabulate(IEnumerable<int> sizes, Func<int, ErrorNorms> measure)
    {
        int[] all = [.. sizes];
        if (all is not [> 0, ..] || !all.Zip(all.Skip(1)).All(static pair => pair.First < pair.Second))
        {
            throw new ArgumentException("Give one size or more, positive and rising.", nameof(sizes));
        }

        ErrorNorms[] errors = Array.ConvertAll(all, size => measure(size));
        return new([.. all.Select((size, row) =>
            new ConvergenceRow(size, errors[row], Order(row, static norms => norms.Max), Order(row, static norms => norms.L2)))]);

        double? Order(int row, Func<ErrorNorms, double> norm) =>
            row > 0 && Math.Log(norm(errors[row - 1]) / norm(errors[row]), (double)all[row] / all[row - 1]) is var order
                && double.IsFinite(order) ? order : null;
    }
}

/// <summary>The error at one size.</summary>
/// <param name="Size">The number of intervals or steps.</param>
/// <param name="Errors">The error's norms.</param>
/// <param name="Order">
/// The order observed in the largest error since the row before; null in the first row, and where an error is zero.
/// </param>
/// <param name="L2Order">The same for the L2 norm.</param>
public sealed record ConvergenceRow(int Size, ErrorNorms Errors, double? Order, double? L2Order);

/// <summary>Errors and observed orders, a row for each size.</summary>
public sealed class ConvergenceTable : Table
{
    internal ConvergenceTable(IReadOnlyList<ConvergenceRow> rows)
        : base([new("n"), new("max error", "0.0000e+00"), new("order", "0.00"), new("L2 error", "0.0000e+00"), new("L2 order", "0.00")],
            rows.Select(static row => new object?[] { row.Size, row.Errors.Max, row.Order, row.Errors.L2, row.L2Order })) => Rows = rows;

    /// <summary>The rows, from the coarsest.</summary>
    public IReadOnlyList<ConvergenceRow> Rows { get; }
}
