using PdeDsl.Derivatives;

namespace PdeDsl.Studies;

/// <summary>A solution with its derivatives by some parameters.</summary>
/// <typeparam name="TProblem">The problem's class.</typeparam>
public sealed class Sensitivities<TProblem> where TProblem : class, IProblem
{
    private readonly Parameter<TProblem>[] _parameters;
    private readonly Differentiator _found;

    internal Sensitivities(Parameter<TProblem>[] parameters, Differentiator found) => (_parameters, _found) = (parameters, found);

    /// <summary>The solution itself.</summary>
    public Solution Solution => _found.Solution;

    /// <summary>The solution's warnings, and one for each derivative that had to come from differences.</summary>
    public IReadOnlyList<SolveWarning> Warnings => _found.Warnings;

    /// <summary>Reads the derivative of a quantity by a parameter.</summary>
    /// <param name="parameter">One of those that were asked for.</param>
    /// <param name="name">The quantity, as for <see cref="Solution.Evaluate"/>.</param>
    /// <param name="at">The coordinates, then the time.</param>
    public double Evaluate(Parameter<TProblem> parameter, string name, params ReadOnlySpan<double> at) =>
        Array.IndexOf(_parameters, parameter) is >= 0 and int index
            ? _found.Readings[index](name, at)
            : throw new ArgumentException($"There is no derivative by {parameter}. Add it to the parameters of Differentiate.",
                nameof(parameter));
}
