using System.Runtime.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;
using PdeDsl.Stepping;

namespace PdeDsl.Derivatives;

/// <summary>The sizes and the largest local errors of one scaled derivative, for each unknown.</summary>
/// <param name="solutionSizes">The sizes of the solution's own unknowns.</param>
/// <param name="tolerance">That of the solution.</param>
internal sealed unsafe class TangentErrors(double[] solutionSizes, double tolerance)
{
    /// <summary>The local error allowed, in tolerances. The estimates are those of a polynomial of lower degree.</summary>
    private const double Allowed = 10;

    /// <summary>A derivative that is small beside the solution is held to the solution's size, up to this many times its own.</summary>
    private const double MostRelief = 30;

    private readonly double[] _sizes = new double[solutionSizes.Length];
    private readonly double[] _errors = new double[solutionSizes.Length];

    /// <summary>Whether all errors so far are small beside the sizes so far.</summary>
    public bool AreSmall => _errors.Index().All(pair => pair.Item <= Allowed * tolerance * Reference(pair.Index));

    /// <summary>Tells whether an unknown that has been zero so far is no longer.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Observe(ReadOnlySpan<ValueOwner> owners, double* values, int stride = 1)
    {
        bool hasWoken = false;
        for (int i = 0; i < owners.Length; i++)
        {
            (double size, int unknown) = (owners[i].Share > 0 ? Math.Abs(values[i * stride]) : 0, owners[i].Unknown);
            if (size > _sizes[unknown])
            {
                (hasWoken, _sizes[unknown]) = (hasWoken || _sizes[unknown] == 0, size);
            }
        }

        return hasWoken;
    }

    /// <summary>The weights of Newton's corrections.</summary>
    [MethodImpl(Jit.Hot)]
    public void Weigh(ReadOnlySpan<ValueOwner> owners, double* weights)
    {
        Span<double> inverses = stackalloc double[_sizes.Length];
        for (int unknown = 0; unknown < inverses.Length; unknown++)
        {
            inverses[unknown] = 1 / (Allowed * tolerance * Reference(unknown));
        }

        for (int i = 0; i < owners.Length; i++)
        {
            weights[i] = owners[i].Share > 0 ? inverses[owners[i].Unknown] : 0;
        }
    }

    /// <summary>Notes the last Legendre coefficients in space and, if there is a history, in time.</summary>
    [MethodImpl(Jit.Hot)]
    public void Measure(Collocation space, ReadOnlySpan<ValueOwner> owners, double* values, Octet* history)
    {
        for (int i = 0; history is not null && i < owners.Length; i++)
        {
            Note(owners[i].Unknown, owners[i].Share > 0
                ? RadauStep.Tail(Math.Abs(history[i].Last), Math.Abs(((double*)(history + i))[6])) : 0);
        }

        for (int element = 0; element < space.Mesh.Count; element++)
        {
            for (int field = 0; field < space.Layout.FieldCount; field++)
            {
                double* top = values + (element * space.Layout.Stride) + space.Layout.Fields[field].Top;
                Note(field, Allowances.Tail(top[0], top[-1]));
            }
        }
    }

    private void Note(int unknown, double error) => _errors[unknown] = Math.Max(_errors[unknown], error);

    private double Reference(int unknown) =>
        _sizes[unknown] is > 0 and double size ? Math.Max(size, Math.Min(solutionSizes[unknown], MostRelief * size)) : 1;
}
