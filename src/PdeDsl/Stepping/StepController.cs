using System.Runtime.CompilerServices;

namespace PdeDsl.Stepping;

/// <summary>Chooses the length of each step from the errors of the last two and from how well Newton's method converged.</summary>
internal sealed class StepController(double firstLength)
{
    private const double Exponent = 1.0 / 8;
    private const double TargetContraction = 0.28;

    private double _acceptedLength;
    private double _acceptedError;

    /// <summary>The length that it would like next.</summary>
    public double Length { get; private set; } = firstLength;

    /// <summary>The attempts that have failed since the last accepted step.</summary>
    public int Failures { get; private set; }

    /// <summary>The end of the next step, chosen so that no sliver is left before the stop.</summary>
    [MethodImpl(Jit.Hot)]
    public double NextEnd(double time, double stop)
    {
        double steps = Math.Ceiling(((stop - time) / Length) - 0.1);
        return steps <= 1 ? stop : time + (steps <= 4 ? (stop - time) / steps : Length);
    }

    [MethodImpl(Jit.Hot)]
    public void Accept(double length, double error, double contraction)
    {
        error = Math.Max(error, 1e-8);
        double factor = 0.87 / EighthRoot(error);
        if (_acceptedLength > 0 && error > 0.01)
        {
            // Follow the trend where steps are getting harder (Gustafsson's predictive control).
            factor *= Math.Clamp(length / _acceptedLength * EighthRoot(Math.Max(_acceptedError, 0.01) / error), 0.3, 1);
        }

        factor = Math.Min(factor, Math.Max(TargetContraction / contraction, 0.7));
        factor = Math.Min(factor, Failures > 0 && _acceptedLength > 0 ? 1 : 5);

        // A step that a stop cut short says little about the next.
        Length = factor >= 1 ? Math.Max(Length, factor * length) : factor * length;
        (_acceptedLength, _acceptedError, Failures) = (length, error, 0);
    }

    /// <summary>Shortens the step after an error above 1.</summary>
    public void Reject(double length, double error)
    {
        // Failing again means that the error is not of full order here: a jump, or a transient far shorter than the step.
        double exponent = Failures == 0 ? Exponent : 3 * Exponent;
        Shorten(length, Math.Max(0.8 * Math.Pow(error, -exponent), 0.02));
    }

    /// <summary>Shortens the step after an attempt that gave no error estimate.</summary>
    /// <param name="length">The attempt's length.</param>
    /// <param name="divergence">The factor by which Newton's corrections grew, if they did.</param>
    public void Fail(double length, double divergence = 0) =>
        Shorten(length, Math.Min(Failures == 0 ? 0.4 : Failures < 3 ? 0.2 : 0.05, Failures > 0
            ? Math.Max(1 / Math.Sqrt(divergence), 1e-3) : 1));

    /// <summary>Drops the trend, as after a jump.</summary>
    public void Forget() => _acceptedLength = 0;

    private static double EighthRoot(double value) => Math.Sqrt(Math.Sqrt(Math.Sqrt(value)));

    private void Shorten(double length, double factor)
    {
        Length = factor * length;
        Failures++;
    }
}
