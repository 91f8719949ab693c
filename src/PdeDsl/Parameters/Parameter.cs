using System.ComponentModel;
using PdeDsl.CompilerServices;
using PdeDsl.Parameters;
using static System.FormattableString;

namespace PdeDsl;

/// <summary>
/// One numeric parameter of a problem. The generator makes them: the property <c>K</c> of <c>Decay</c> has <c>Decay.Parameters.K</c>.
/// </summary>
/// <typeparam name="TProblem">The problem's class.</typeparam>
public sealed class Parameter<TProblem> where TProblem : class, IProblem
{
    private readonly Member<TProblem, double> _member;

    /// <summary>Called by generated code.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="read">Reads it.</param>
    /// <param name="write">Sets it, in a fresh copy.</param>
    /// <param name="copy">Copies a problem.</param>
    /// <param name="kind">Which values it can hold.</param>
    /// <param name="isReadByCode">Whether the problem's own C# may read it.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Parameter(
        string name, Func<TProblem, double> read, Action<TProblem, double> write, Func<TProblem, TProblem> copy, NumberKind kind,
            bool isReadByCode) =>
        (_member, Kind) = (new(name, read, write, copy, isReadByCode), kind);

    /// <summary>Its name, as in <c>Parameters</c>.</summary>
    public string Name => _member.Name;

    internal NumberKind Kind { get; }

    /// <summary>Its value in a problem.</summary>
    /// <param name="problem">The problem.</param>
    public double ValueIn(TProblem problem) => _member.ValueIn(problem);

    /// <summary>
    /// A copy of a problem in which it has another value. Every other member carries over, and the problem is left as it is.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="value">The new value.</param>
    /// <exception cref="ArgumentOutOfRangeException">The member's type cannot hold the value.</exception>
    public TProblem With(TProblem problem, double value)
    {
        try
        {
            return Kind != NumberKind.Whole || double.IsInteger(value)
                ? _member.With(problem, value)
                : throw new ArgumentOutOfRangeException(nameof(value), Invariant($"{Name} holds whole numbers, so it cannot be {value}."));
        }
        catch (OverflowException)
        {
            throw new ArgumentOutOfRangeException(nameof(value), Invariant($"The type of {Name} cannot hold {value}."));
        }
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The derivative of a problem's model by this parameter.</summary>
    /// <exception cref="ArgumentException">The parameter is not a double.</exception>
    internal ModelVariation VariationOf(TProblem problem) => Kind == NumberKind.Real
        ? InputRates.ByNumber(problem, Name, ValueIn(problem), value => With(problem, value), _member.IsReadByCode)
        : throw new ArgumentException($"{Name} cannot vary smoothly, so there is no derivative by it. Declare it as a double.",
            nameof(problem));
}
