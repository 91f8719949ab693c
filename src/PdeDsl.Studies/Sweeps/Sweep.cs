using PdeDsl.Studies.Sweeps;

namespace PdeDsl.Studies;

/// <summary>Makes the points of a sweep.</summary>
public static class Sweep
{
    /// <summary>Every combination of some parameters' values. The last parameter changes fastest.</summary>
    /// <param name="problem">The problem, with the values of the other parameters.</param>
    /// <param name="axes">Each parameter with its values.</param>
    public static Sweep<TProblem> Grid<TProblem>(TProblem problem,
        params (Parameter<TProblem> Parameter, IReadOnlyList<double> Values)[] axes)
        where TProblem : class, IProblem => new(
            problem, Array.ConvertAll(axes, static axis => axis.Parameter),
            axes.Aggregate((IEnumerable<double[]>)[[]], static (points, axis) =>
                points.SelectMany(point => axis.Values.Select(value => (double[])[.. point, value]))));

    /// <summary>A Latin hypercube: random points, with one in each of as many equal slices of every range.</summary>
    /// <param name="problem">The problem, with the values of the other parameters.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="seed">The seed of the random numbers.</param>
    /// <param name="ranges">Each parameter with its finite range.</param>
    public static Sweep<TProblem> Sample<TProblem>(TProblem problem, int count, int seed,
        params (Parameter<TProblem> Parameter, double Lower, double Upper)[] ranges)
        where TProblem : class, IProblem
    {
        Random random = new(seed);
        double[][] columns = Array.ConvertAll(ranges, range =>
        {
            double[] values = [.. Enumerable.Range(0, count)
                .Select(slice => double.Lerp(range.Lower, range.Upper, (slice + random.NextDouble()) / count))];
            random.Shuffle(values);
            return values;
        });
        return new(problem, Array.ConvertAll(ranges, static range => range.Parameter),
            Enumerable.Range(0, count).Select(point => Array.ConvertAll(columns, column => column[point])));
    }
}

/// <summary>A problem at many values of its parameters.</summary>
/// <typeparam name="TProblem">The problem's class.</typeparam>
public sealed class Sweep<TProblem> where TProblem : class, IProblem
{
    private readonly TProblem _problem;
    private readonly Parameter<TProblem>[] _parameters;
    private readonly double[][] _points;

    /// <summary>A sweep over any points.</summary>
    /// <param name="problem">The problem, with the values of the other parameters.</param>
    /// <param name="parameters">The parameters that change.</param>
    /// <param name="points">For each point, their values.</param>
    public Sweep(TProblem problem, IEnumerable<Parameter<TProblem>> parameters, IEnumerable<IReadOnlyList<double>> points)
    {
        ArgumentNullException.ThrowIfNull(problem);
        (_problem, _parameters, _points) = (problem, [.. parameters], [.. points.Select(static point => point.ToArray())]);
        if (_parameters.Distinct().Count() < Math.Max(_parameters.Length, 1)
            || _points.Any(point => point.Length != _parameters.Length || !point.All(double.IsFinite)))
        {
            throw new ArgumentException("Name one parameter or more, each once, and give every point a finite value for each.",
                nameof(points));
        }
    }

    /// <summary>The number of points.</summary>
    public int Count => _points.Length;

    /// <summary>Measures every point. One that throws is recorded with its reason, and the rest go on.</summary>
    /// <param name="names">What is measured.</param>
    /// <param name="measure">Solves one changed problem, and gives a number for each name. Several threads call it at once.</param>
    /// <param name="options">Where to run, and the journal.</param>
    /// <exception cref="OperationCanceledException">The sweep was cancelled. The journal has every point that finished.</exception>
    /// <exception cref="InvalidDataException">The journal is of another sweep.</exception>
    public SweepResult Run(IEnumerable<string> names, Func<TProblem, double[]> measure, SweepOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(measure);
        (string[] columns, string[] varied) = ([.. names], Array.ConvertAll(_parameters, static parameter => parameter.Name));
        options ??= new();
        using SweepJob job = new(Fingerprint.Of(_problem, varied, columns, _points), Count, columns.Length, options, index =>
            measure(_parameters.Zip(_points[index]).Aggregate(_problem, static (changed, one) => one.First.With(changed, one.Second))));
        SweepRunner runner = options.Runner ?? SweepRunner.Threads();
        runner.Run(job);
        return new(varied, columns, runner.IsLeader
            ? [.. _points.Zip(job.Outcomes, static (point, outcome) => new SweepPoint(point, outcome!.Values, outcome.Failure))] : []);
    }
}
