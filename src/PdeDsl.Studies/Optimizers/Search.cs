using System.Runtime.ExceptionServices;

namespace PdeDsl.Studies.Optimizers;

/// <summary>A point and the function's value there, which is positive infinity where it has no finite one.</summary>
internal sealed record Candidate(double[] Point, double Value);

/// <summary>Calls the user's function for one search, and keeps the counts and the best candidate.</summary>
internal sealed class Search(Func<double[], double> function, Func<double[], double[]>? gradient, int? threads,
    CancellationToken cancellation)
{
    private readonly List<double> _history = [];
    private Candidate _best = new([], double.PositiveInfinity);
    private SolveException? _failure;
    private int _evaluations;
    private int _failures;

    public Candidate Evaluate(double[] point) => Count(Call(point));

    /// <summary>Evaluates in parallel and counts in order, so that the threads' timing has no effect.</summary>
    public Candidate[] Evaluate(IReadOnlyList<double[]> points)
    {
        var found = new Candidate[points.Count];
        ParallelOptions options =
            new() { MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount, CancellationToken = cancellation };
        try
        {
            Parallel.For(0, found.Length, options, index => found[index] = Call(points[index]));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return Array.ConvertAll(found, Count);
    }

    /// <summary>A first population, best first.</summary>
    public Candidate[] Populate(int count, SearchBox box, Random random)
    {
        double[][] points = [.. Enumerable.Range(0, count).Select(_ => box.Draw(random))];
        points[0] = box.Start ?? points[0];
        Candidate[] population = [.. Evaluate(points).OrderBy(static member => member.Value)];
        EndIteration();
        return population;
    }

    /// <summary>The gradient, or null where it is not finite.</summary>
    public double[]? Gradient(double[] point)
    {
        try
        {
            double[] slopes = gradient!([.. point]);
            return slopes.Length != point.Length
                ? throw new ArgumentException($"The gradient has {slopes.Length} entries, and the point has {point.Length}.")
                : Array.TrueForAll(slopes, double.IsFinite) ? [.. slopes] : null;
        }
        catch (SolveException failure)
        {
            _failure = failure;
            return null;
        }
    }

    public void EndIteration() => _history.Add(_best.Value);

    public ArithmeticException Hopeless(string message) =>
        new(_failure is null ? message : $"{message} A solve failed: {_failure.Message}", _failure);

    /// <summary>The result: a stationary point if one was reached, or else the best candidate.</summary>
    public Optimum Finish(Candidate? stationary = null)
    {
        (double[] point, double value) = stationary ?? _best;
        return double.IsFinite(value)
            ? new() { Point = point, Value = value, Converged = stationary is not null, History = _history, Evaluations = _evaluations, Failures = _failures }
            : throw Hopeless($"None of the {_evaluations} candidates gave a finite value. Check the function, or narrow the bounds.");
    }

    private Candidate Call(double[] point)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            double value = function([.. point]);
            return new(point, double.IsFinite(value) ? value : double.PositiveInfinity);
        }
        catch (SolveException failure)
        {
            _failure = failure;
            return new(point, double.PositiveInfinity);
        }
    }

    private Candidate Count(Candidate candidate)
    {
        _evaluations++;
        _failures += double.IsFinite(candidate.Value) ? 0 : 1;
        _best = candidate.Value < _best.Value ? candidate : _best;
        return candidate;
    }
}
