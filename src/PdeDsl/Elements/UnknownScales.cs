using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;

namespace PdeDsl.Elements;

/// <summary>What a pass knows of how large each unknown gets, which sets the <c>s</c> in <c>tolerance*(|u| + s)</c>.</summary>
internal sealed class UnknownScales
{
    private readonly UnknownInfo[] _unknowns;

    // What the sizes are taken to reach, before they have.
    private readonly double[] _expected;
    private readonly bool _isFirst;

    /// <summary>Starts a pass.</summary>
    /// <param name="unknowns">The unknowns.</param>
    /// <param name="earlier">What an earlier pass found, if there was one.</param>
    public UnknownScales(UnknownInfo[] unknowns, UnknownScales? earlier)
    {
        (_unknowns, _isFirst) = (unknowns, earlier is null);
        _expected = new double[unknowns.Length];
        Sizes = new double[unknowns.Length];
        Noise = new double[unknowns.Length];
        Magnitudes = new double[unknowns.Length];
        for (int unknown = 0; unknown < unknowns.Length; unknown++)
        {
            _expected[unknown] = earlier is null ? 0 : earlier.StaysZero(unknown) ? 1 : earlier.Sizes[unknown];
            Observe(unknown, 0);
        }
    }

    /// <summary>The largest size of each unknown so far. The two parts of a complex one share theirs.</summary>
    public double[] Sizes { get; }

    /// <summary>The rounding noise in each unknown, where it was found to be near the error allowed.</summary>
    public double[] Noise { get; }

    /// <summary>A typical size of each unknown; never zero.</summary>
    public double[] Magnitudes { get; }

    /// <summary>How much smaller than the contract's the scales are, to keep errors away from a pole near zero.</summary>
    public double Caution { get; set; } = 1;

    /// <summary>The <c>s</c> to work with now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Scale(int unknown) => Caution * Math.Min(Magnitudes[unknown], 1);

    /// <summary>The <c>s</c> of the contract, once the pass has ended.</summary>
    public double FinalScale(int unknown) => StaysZero(unknown) ? 1 : Math.Min(Sizes[unknown], 1);

    /// <summary>Whether the pass took some unknown to be far larger than another pass found it.</summary>
    public bool Overestimated(UnknownScales truth)
    {
        for (int unknown = 0; unknown < _unknowns.Length; unknown++)
        {
            if (_unknowns[unknown].Role == UnknownRole.Declared && Math.Min(Magnitudes[unknown], 1) > 4 * truth.FinalScale(unknown))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Jit.Hot)]
    public void Observe(int unknown, double size)
    {
        int partner = unknown + _unknowns[unknown].Part switch { ComplexPart.Real => 1, ComplexPart.Imaginary => -1, _ => 0 };
        Sizes[unknown] = Sizes[partner] = double.IsFinite(size) ? Math.Max(Sizes[unknown], size) : Sizes[unknown];
        double magnitude = Math.Max(Sizes[unknown], _expected[unknown]);
        Magnitudes[unknown] = Magnitudes[partner] = magnitude > 0 ? magnitude : 1;
    }

    /// <summary>
    /// Takes each unknown that has been zero so far, and of which nothing more is known, to reach a size of 1. Relative accuracy
    /// from a start at zero is not to be had; the next pass knows the true size.
    /// </summary>
    public void ExpectZerosToGrow()
    {
        for (int unknown = 0; unknown < _unknowns.Length; unknown++)
        {
            _expected[unknown] = _expected[unknown] == 0 && Sizes[unknown] == 0 ? 1 : _expected[unknown];
        }
    }

    /// <summary>
    /// Lowers that guess for each such unknown to what its first rate of change would make of it, where that is far less.
    /// A trace quantity would otherwise go uncontrolled in the first pass.
    /// </summary>
    /// <param name="instants">The length of the solve over that of the instant in which the present sizes were reached.</param>
    public void ExpectSteadyGrowth(double instants)
    {
        for (int unknown = 0; unknown < _unknowns.Length && _isFirst; unknown++)
        {
            if (_expected[unknown] == 1 && Sizes[unknown] * instants is > 1e-25 and < 1e-3 and double reached)
            {
                _expected[unknown] = reached;
                Observe(unknown, 0);
            }
        }
    }

    /// <summary>Forgets the sizes so far, as between the iterates of a steady problem, but for a trace that lets zero be reached.</summary>
    [MethodImpl(Jit.Hot)]
    public void Forget()
    {
        for (int unknown = 0; unknown < _unknowns.Length; unknown++)
        {
            _expected[unknown] = Math.Max(_expected[unknown], 1e-30 * Sizes[unknown]);
            Sizes[unknown] = 0;
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool StaysZero(int unknown) =>
        Sizes[unknown] <= Math.Max(30 * Noise[unknown], _expected[unknown] < 1 ? 1e-25 * _expected[unknown] : 0);
}
