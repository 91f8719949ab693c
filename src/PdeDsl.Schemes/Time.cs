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

    /// <summary>
    /// The L1 formula for Caputo derivatives. Order <c>2 - a</c> for smooth solutions; plain derivatives get backward Euler.
    /// </summary>
    /// <param name="times">The step, or the mesh.</param>
    public static Stepper L1(TimeMesh times) => new L1Formula(times);

    /// <summary>The second- or third-order formula for equations whose time derivatives are all Caputo-Fabrizio derivatives.</summary>
    /// <param name="times">The step, or the mesh.</param>
    /// <param name="order">The order of accuracy: 2 or 3.</param>
    public static Stepper CaputoFabrizio(TimeMesh times, int order = 2) => new CaputoFabrizioFormula(times, Require.Between(2, 3, order));

    /// <summary>
    /// Product integration on hat functions, for fractional and Volterra equations without space. Order <c>degree + 1</c>.
    /// </summary>
    /// <param name="blocks">The length of a block, or the mesh of blocks. Each has as many equal steps as the degree.</param>
    /// <param name="degree">The degree of the hat functions, from 1 to 6.</param>
    public static Stepper HatFunctions(TimeMesh blocks, int degree = 3) => new HatFunctions(blocks, Require.Between(1, 6, degree));

    /// <summary>Generalised Legendre wavelets: a polynomial in each cell, joined to the one before and collocated.</summary>
    /// <param name="cells">
    /// The length of a cell, which is <c>2/mu^k</c> for the dilation <c>mu</c> and the level <c>k</c>, or the mesh of cells.
    /// </param>
    /// <param name="degree">The degree, from the equation's order to 20.</param>
    /// <param name="points">Where the equations hold.</param>
    public static Stepper LegendreWavelets(TimeMesh cells, int degree, WaveletPoints points = WaveletPoints.Gauss) =>
        new LegendreWavelets(cells, Require.Between(1, 20, degree), points);
}

/// <summary>Where an equation of order <c>r</c> holds in a cell of Legendre wavelets of degree <c>M</c>.</summary>
public enum WaveletPoints
{
    /// <summary>At the <c>M + 1 - r</c> Gauss points.</summary>
    Gauss,

    /// <summary>
    /// At the earliest <c>M + 1 - r</c> of the <c>M + 1</c> Gauss points, as published. The cell's end is then less accurate.
    /// </summary>
    Earliest,
}
