using MathNet.Numerics.LinearAlgebra;
using PdeDsl.CompilerServices;
using PdeDsl.Derivatives;
using static System.FormattableString;

namespace PdeDsl.Studies.Fitting;

/// <summary>A candidate, with its weighted residuals and perhaps their derivatives.</summary>
internal sealed record Trial(double[] Point, Solution Solution, IReadOnlyList<SolveWarning> Warnings, Vector<double> Residuals,
    Matrix<double>? Slopes)
{
    public double SumOfSquares { get; } = Residuals.DotProduct(Residuals);

    /// <summary>That of half the sum of squares.</summary>
    public Vector<double> Gradient => Slopes!.TransposeThisAndMultiply(Residuals);
}

/// <summary>How far a problem's solution is from the measurements, as a function of what is free. Threads may share it.</summary>
internal sealed class Misfit<TProblem> where TProblem : class, IProblem
{
    private readonly TProblem _problem;
    private readonly Free<TProblem>[] _free;
    private readonly SolveRequest _request;
    private readonly Method? _method;
    private int _failures;

    public Misfit(TProblem problem, Measurements data, Free<TProblem>[] free, FitOptions options)
    {
        Names = [.. free.SelectMany(static one => one.Names)];
        if (Names.Length == 0 || Names.Distinct().Count() < Names.Length)
        {
            throw new ArgumentException("Name one parameter at least, and each only once.", nameof(free));
        }

        (_problem, _free, Start) = (problem, free, [.. free.SelectMany(one => one.Read(problem))]);
        (Lower, Upper) = ([.. free.SelectMany(static one => one.Names.Select(_ => one.Lower))],
            [.. free.SelectMany(static one => one.Names.Select(_ => one.Upper))]);
        foreach (int i in Enumerable.Range(0, Start.Length).Where(i => !(Start[i] >= Lower[i] && Start[i] <= Upper[i])))
        {
            throw new ArgumentException(Invariant(
                $"{Names[i]} starts at {Start[i]}, outside [{Lower[i]}, {Upper[i]}]. Give the problem a value within the bounds."),
                nameof(free));
        }

        _method = options.Method is null || options.Optimizer is { UsesGradient: false } ? options.Method : throw new ArgumentException(
            "Derivatives come from the default method only. Leave Method out, or choose an optimiser with a population.", nameof(options));
        ModelShape shape = ProblemAt(Start).CreateModel().Shape;
        Data = new(shape, data, options);
        if (Data.All.Length < Names.Length)
        {
            throw data.Fault(-1, $"There are {Data.All.Length} measurements for {Names.Length} parameters. Measure more, or fit fewer.");
        }

        _request = new() { Tolerance = options.Tolerance, Limits = options.Limits, CancellationToken = options.CancellationToken };
        _request = shape.HasTime ? _request with { From = options.From, Until = Data.All.Max(static one => one.At[^1]) } : _request;
        Noise = options.Tolerance * Math.Sqrt(Data.All.Sum(static one => Math.Pow(one.Weight * one.Value, 2)));
    }

    public Observations Data { get; }

    public string[] Names { get; }

    public double[] Start { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>How long the solves' own errors may make the vector of residuals.</summary>
    public double Noise { get; }

    public int Failures => _failures;

    public TProblem ProblemAt(double[] point) =>
        Parts(point).Aggregate(_problem, static (problem, part) => part.Free.Write(problem, part.Values));

    /// <summary>Null for a candidate that the problem refuses, or that cannot be solved.</summary>
    public Trial? Try(double[] point, bool withSlopes)
    {
        try
        {
            return At(point, withSlopes);
        }
        catch (Exception failure) when (failure is SolveException or ArgumentException or ArithmeticException
            || (failure is MeasurementException && !point.SequenceEqual(Start)))
        {
            Interlocked.Increment(ref _failures);
            return null;
        }
    }

    public Trial At(double[] point, bool withSlopes)
    {
        (TProblem problem, Observation[] all) = (ProblemAt(point), Data.All);
        Differentiator? found = !withSlopes ? null : new(
            problem.CreateModel(), [.. Parts(point)
                .SelectMany(part => part.Values.Select((_, i) => part.Free.Vary(problem, part.Values, i)))], _request);
        Solution solution = found?.Solution ?? Study.Solve(problem.CreateModel(), _request with { Method = _method });
        Vector<double> residuals = CreateVector.Dense(all.Length, row => all[row].Weight * (Read(solution, all[row]) - all[row].Value));
        return new(point, solution, found?.Warnings ?? solution.Warnings, residuals, found is null ? null
            : CreateMatrix.Dense(all.Length, point.Length, (row, column) =>
                all[row].Weight * found.Readings[column](all[row].Quantity, all[row].At)));
    }

    private double Read(Solution solution, Observation observation)
    {
        try
        {
            return solution.Evaluate(observation.Quantity, observation.At);
        }
        catch (ArgumentOutOfRangeException outside)
        {
            throw Data.Fault(observation, $"{outside.Message.Split(" (Parameter")[0]} Check the column's unit, or leave the row out.");
        }
    }

    private (Free<TProblem> Free, double[] Values)[] Parts(double[] point)
    {
        int first = 0;
        return Array.ConvertAll(_free, one => (one, point[first..(first += one.Names.Length)]));
    }
}
