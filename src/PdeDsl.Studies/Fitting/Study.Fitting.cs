using PdeDsl.CompilerServices;
using PdeDsl.Derivatives;
using PdeDsl.Studies.Fitting;

namespace PdeDsl.Studies;

public static partial class Study
{
    /// <summary>Solves a problem, and finds the derivatives of its solution by some parameters.</summary>
    /// <param name="problem">The problem, with the parameters' values.</param>
    /// <param name="parameters">What to differentiate by, such as <c>Decay.Parameters.K</c>.</param>
    /// <param name="until">The end time; ignored for a steady problem.</param>
    /// <param name="tolerance">The error allowed in the solution. <c>p*du/dp</c> is held to about ten times as much.</param>
    /// <param name="from">The start time.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="SolveException">The solve cannot go on.</exception>
    public static Sensitivities<TProblem> Differentiate<TProblem>(
        TProblem problem, IEnumerable<Parameter<TProblem>> parameters, double until, double tolerance = 1e-6, double from = 0,
        CancellationToken cancellationToken = default) where TProblem : class, IProblem
    {
        ArgumentNullException.ThrowIfNull(problem);
        (Parameter<TProblem>[] chosen, Model model) = ([.. parameters], problem.CreateModel());
        SolveRequest request = new() { Tolerance = tolerance, CancellationToken = cancellationToken };
        return new(chosen, new(
            model, Array.ConvertAll(chosen, parameter => Direction.Of(parameter, problem)),
            model.Shape.HasTime ? request with { From = from, Until = until } : request));
    }

    /// <summary>Fits parameters, or functions, to measurements by least squares.</summary>
    /// <param name="problem">The problem, with the values to start from.</param>
    /// <param name="data">
    /// A column for each coordinate and for <c>t</c>, and one for each measured unknown or <c>[Let]</c>, by their names.
    /// </param>
    /// <param name="free">What may change, such as <c>Decay.Parameters.K</c> or <c>Decay.Parameters.K.Between(0, 5)</c>.</param>
    /// <param name="options">The optimiser, the weights and the tolerance.</param>
    /// <exception cref="MeasurementException">A column is missing or unreadable, or a row lies outside the problem.</exception>
    /// <exception cref="SolveException">The problem cannot be solved at the start.</exception>
    public static Fit<TProblem> Fit<TProblem>(TProblem problem, Measurements data, IEnumerable<Free<TProblem>> free,
        FitOptions? options = null)
        where TProblem : class, IProblem
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(data);
        Misfit<TProblem> misfit = new(problem, data, [.. free], options ??= new());
        if (options.Optimizer is not { } optimizer)
        {
            (Trial best, bool converged) = LevenbergMarquardt.Minimise(misfit, options.MaxIterations);
            return new(misfit, best, converged);
        }

        Optimum optimum = optimizer.Minimize(
            point => misfit.Try(point, withSlopes: false)?.SumOfSquares ?? double.NaN, misfit.Lower, misfit.Upper, misfit.Start,
            point => misfit.Try(point, withSlopes: true)?.Gradient.Multiply(2).ToArray() ?? Array.ConvertAll(point, static _ => double.NaN),
            options.CancellationToken);
        return new(misfit, misfit.At([.. optimum.Point], withSlopes: true), optimum.Converged || !optimizer.UsesGradient);
    }

    /// <summary>
    /// The share by which any result changes for a share of change in a parameter, <c>(p/R) dR/dp</c>. The result is known only by
    /// its values, so this takes differences of fourth order.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="parameter">The parameter.</param>
    /// <param name="result">Computes the result from a changed problem, to a tight tolerance.</param>
    /// <exception cref="ArithmeticException">The result is zero or not a number.</exception>
    public static double SensitivityIndex<TProblem>(TProblem problem, Parameter<TProblem> parameter, Func<TProblem, double> result)
        where TProblem : class, IProblem
    {
        const double Share = 4e-3;
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentNullException.ThrowIfNull(result);
        double At(int steps) => result(parameter.With(problem, parameter.ValueIn(problem) * (1 + (steps * Share))));
        double index = ((8 * (At(1) - At(-1))) - (At(2) - At(-2))) / (12 * Share * result(problem));
        return double.IsFinite(index) ? index
            : throw new ArithmeticException("The result is zero or not a number, so it has no relative change.");
    }
}
