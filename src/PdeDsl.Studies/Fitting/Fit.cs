using PdeDsl.Studies.Fitting;
using static System.FormattableString;

namespace PdeDsl.Studies;

/// <summary>A fitted number.</summary>
/// <param name="Name">The parameter, or the function and its coefficient.</param>
/// <param name="Value">The best value.</param>
/// <param name="StandardError">For independent errors of one size after weighting; infinite where the data do not determine it.</param>
public sealed record Estimate(string Name, double Value, double StandardError);

/// <summary>One measurement beside the fitted solution.</summary>
/// <param name="Quantity">What was measured.</param>
/// <param name="At">The coordinates, then the time.</param>
/// <param name="Measured">The measured value.</param>
/// <param name="Fitted">The solution's value.</param>
public sealed record Residual(string Quantity, IReadOnlyList<double> At, double Measured, double Fitted)
{
    /// <summary>The measured value less the fitted one.</summary>
    public double Value => Measured - Fitted;
}

/// <summary>The result of a fit.</summary>
/// <typeparam name="TProblem">The problem's class.</typeparam>
public sealed class Fit<TProblem> where TProblem : class, IProblem
{
    internal Fit(Misfit<TProblem> misfit, Trial best, bool converged)
    {
        Uncertainty uncertainty = new(best, misfit.Names, misfit.Noise);
        (Problem, Solution, SumOfSquares) = (misfit.ProblemAt(best.Point), best.Solution, best.SumOfSquares);
        (Missing, FailedSolves, Variables) = (misfit.Data.Missing, misfit.Failures, misfit.Data.Variables);
        Estimates = [.. misfit.Names.Select((name, i) => new Estimate(name, best.Point[i], uncertainty.Errors[i]))];
        Residuals = [.. misfit.Data.All.Select((one, row) =>
            new Residual(one.Quantity, one.At, one.Value, one.Value + (best.Residuals[row] / one.Weight)))];
        IEnumerable<string> unfinished = Estimates.Where((one, i) => one.Value == misfit.Lower[i] || one.Value == misfit.Upper[i])
            .Select(static one => Invariant(
            $"{one.Name} ended on its bound, {one.Value}, where its standard error does not hold. Widen the bounds, or check the model."))
            .Concat(converged ? [] : ["The fit stopped before it reached a minimum. Start nearer to one, or allow more iterations."]);
        Warnings =
        [
            .. unfinished.Select(static message => new SolveWarning(WarningKind.FitIncomplete, message)),
            .. uncertainty.Messages.Select(static message => new SolveWarning(WarningKind.Unidentifiable, message)),
            .. best.Warnings,
        ];
    }

    /// <summary>A copy of the problem with the fitted values.</summary>
    public TProblem Problem { get; }

    /// <summary>Its solution, up to the last measurement.</summary>
    public Solution Solution { get; }

    /// <summary>The fitted numbers, in the order in which they were named.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The measurements that were used, by quantity and then by row.</summary>
    public IReadOnlyList<Residual> Residuals { get; }

    /// <summary>The sum of the squares of the weighted residuals.</summary>
    public double SumOfSquares { get; }

    /// <summary>The number of measurements that were left out because their cell, or that of a coordinate, is empty.</summary>
    public int Missing { get; }

    /// <summary>The number of candidates that could not be solved, and were passed over.</summary>
    public int FailedSolves { get; }

    /// <summary>What should be known before relying on the fit.</summary>
    public IReadOnlyList<SolveWarning> Warnings { get; }

    /// <summary>The names of the entries of <see cref="Residual.At"/>.</summary>
    internal string[] Variables { get; }

    /// <summary>The estimate of one parameter.</summary>
    public Estimate this[Parameter<TProblem> parameter] => Estimates.FirstOrDefault(one => one.Name == parameter.Name)
        ?? throw new ArgumentException($"{parameter} was not fitted. Read it from Problem.", nameof(parameter));

    /// <summary>The estimates as a table.</summary>
    public Table ToTable() => new(
        [new("parameter"), new("value", "G6"), new("standard error", "G2")],
            Estimates.Select(static one => new object?[] { one.Name, one.Value, one.StandardError }));

    /// <summary>The estimates, and then the warnings.</summary>
    public override string ToString() => ToTable() + string.Concat(Warnings.Select(static warning => $"Warning: {warning}\n"));
}
