using System.ComponentModel;
using PdeDsl.CompilerServices;
using PdeDsl.Parameters;

namespace PdeDsl;

/// <summary>
/// A <c>Func&lt;double, double&gt;</c> member of a problem. The generator makes them, beside each <see cref="Parameter{TProblem}"/>.
/// </summary>
/// <typeparam name="TProblem">The problem's class.</typeparam>
public sealed class FunctionParameter<TProblem> where TProblem : class, IProblem
{
    private readonly Member<TProblem, Func<double, double>?> _member;

    /// <summary>Called by generated code.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="read">Reads it.</param>
    /// <param name="write">Sets it, in a fresh copy.</param>
    /// <param name="copy">Copies a problem.</param>
    /// <param name="isReadByCode">Whether the problem's own C# may read it.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public FunctionParameter(
        string name, Func<TProblem, Func<double, double>?> read, Action<TProblem, Func<double, double>> write,
            Func<TProblem, TProblem> copy,
        bool isReadByCode) => _member = new(name, read, write!, copy, isReadByCode);

    /// <summary>Its name, as in <c>Parameters</c>.</summary>
    public string Name => _member.Name;

    /// <summary>The function that a problem has, if it has one.</summary>
    /// <param name="problem">The problem.</param>
    public Func<double, double>? ValueIn(TProblem problem) => _member.ValueIn(problem);

    /// <summary>A copy of a problem with another function. Every other member carries over, and the problem is left as it is.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="value">The new function.</param>
    public TProblem With(TProblem problem, Func<double, double> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return _member.With(problem, value);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The derivative of a problem's model by <c>c</c>, where <c>c*shape</c> is added to the function.</summary>
    internal ModelVariation VariationOf(TProblem problem, Func<double, double> shape)
    {
        Func<double, double> present = ValueIn(problem)!;
        return InputRates.ByFunction(
            problem, Name, present, shape, amount => With(problem, at => present(at) + (amount * shape(at))), _member.IsReadByCode);
    }
}
