namespace PdeDsl.Schemes;

/// <summary>The steppers. Each takes a step length or a <see cref="TimeMesh"/>.</summary>
public static class Time
{
    /// <summary>Forward Euler. Order 1; explicit.</summary>
    /// <param name="times">The step, or the mesh.</param>
    public static Stepper ForwardEuler(TimeMesh times) => new ForwardEuler(times);

    /// <summary>Backward Euler. Order 1; L-stable.</summary>
    /// <param name="times">The step, or the mesh.</param>
    public static Stepper BackwardEuler(TimeMesh times) => new ThetaMethod(times, 1);

    /// <summary>Crank-Nicolson. Order 2; A-stable, but it does not damp stiff modes.</summary>
    /// <param name="times">The step, or the mesh.</param>
    public static Stepper CrankNicolson(TimeMesh times) => new ThetaMethod(times, 0.5);

    /// <summary>The theta method, which runs from forward Euler at 0 through Crank-Nicolson to backward Euler at 1.</summary>
    /// <param name="theta">The weight of the new level.</param>
    /// <param name="times">The step, or the mesh.</param>
    public static Stepper Theta(double theta, TimeMesh times) => theta switch
    {
        0 => new ForwardEuler(times),
        > 0 and <= 1 => new ThetaMethod(times, theta),
        _ => throw new ArgumentOutOfRangeException(nameof(theta), theta, "It must be between 0 and 1."),
    };

    /// <summary>The five-stage strong-stability-preserving Runge-Kutta method. Order 4; explicit.</summary>
    /// <param name="times">The step, or the mesh.</param>
    public static Stepper SspRk54(TimeMesh times) => new SspRk54(times);

    /// <summary>The two-derivative rule whose factor is the Pade (2,2) approximant, solved fully. Order 4; A-stable.</summary>
    /// <param name="times">The step, or the mesh.</param>
    public static Stepper Pade22(TimeMesh times) => new Pade22(times);

    /// <summary>Bratsos's predictor-corrector for the Pade (2,2) rule with frozen coefficients. Order 2; explicit.</summary>
    /// <param name="times">The step, or the mesh.</param>
    public static Stepper PadePredictorCorrector(TimeMesh times) => new PadePredictorCorrector(times);

    /// <summary>Second-derivative multistep collocation, of order <c>2*m + r - 1</c> for <c>m</c> points.</summary>
    /// <param name="times">The step, or the mesh.</param>
    /// <param name="r">How many past values the polynomial passes through.</param>
    /// <param name="c">The collocation points, as rising shares of the step: above 0 and at most 1.</param>
    public static Stepper SecondDerivativeCollocation(TimeMesh times, int r, params IEnumerable<double> c)
    {
        double[] points = [.. c];
        ArgumentOutOfRangeException.ThrowIfLessThan(r, 1);
        if (points is not [> 0, ..] || !(points[^1] <= 1) || !points.Zip(points.Skip(1)).All(static pair => pair.First < pair.Second))
        {
            throw new ArgumentException("Give one collocation point or more, rising, above 0 and at most 1.", nameof(c));
        }

        return new SecondDerivativeCollocation(times, r, points);
    }
}
