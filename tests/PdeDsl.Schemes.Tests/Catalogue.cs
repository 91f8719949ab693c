using PdeDsl.Parts;

namespace PdeDsl.Schemes.Tests;

/// <summary>Every part by name, with its order.</summary>
internal static class Catalogue
{
    public static readonly Dictionary<string, (Func<int, SpacePart> Make, int Order)> Spaces = new()
    {
        ["cubic spline"] = (n => Space.CubicSpline(n), 2),
        ["natural spline"] = (n => Space.CubicSpline(n, SplineEnds.Natural), 2),
        ["not-a-knot spline"] = (n => Space.CubicSpline(n, SplineEnds.NotAKnot), 2),
        ["corrected spline"] = (n => Space.CorrectedSpline(n), 4),
        ["corrected not-a-knot spline"] = (n => Space.CorrectedSpline(n, SplineEnds.NotAKnot), 4),
        ["trigonometric spline"] = (n => Space.TrigonometricSpline(n), 2),
        ["trigonometric natural spline"] = (n => Space.TrigonometricSpline(n, SplineEnds.Natural), 2),
        ["cubic Hermite"] = (n => Space.CubicHermite(n / 2), 4),
        ["quintic Hermite"] = (n => Space.QuinticHermite(n / 4), 6),
        ["differences"] = (Space.CentralDifferences, 2),
        ["compact differences"] = (Space.CompactDifferences, 4),
        ["extended not-a-knot spline"] = (n => Space.ExtendedSpline(n, -0.5, SplineEnds.NotAKnot), 2),
        ["Legendre"] = (n => Space.LegendreCollocation(n * 2 / 3), 0),
        ["linear elements"] = (n => Space.LinearElements(n), 2),
        ["lumped elements"] = (n => Space.LinearElements(n, lumped: true), 2),
        ["Chebyshev"] = (n => Space.Chebyshev(n * 2 / 3), 0),
        ["differential quadrature"] = (n => Space.DifferentialQuadrature(n * 2 / 3), 0),
    };

    public static readonly Dictionary<string, (Func<TimeMesh, Stepper> Make, int Order)> Steppers = new()
    {
        ["forward Euler"] = (Time.ForwardEuler, 1),
        ["backward Euler"] = (Time.BackwardEuler, 1),
        ["theta"] = (times => Time.Theta(0.7, times), 1),
        ["Crank-Nicolson"] = (Time.CrankNicolson, 2),
        ["SSP-RK"] = (Time.SspRk54, 4),
        ["Pade"] = (Time.Pade22, 4),
        ["predictor-corrector"] = (Time.PadePredictorCorrector, 2),
        ["multistep 2, 1"] = (times => Time.SecondDerivativeCollocation(times, 2, 1), 3),
        ["multistep 3, 0.8"] = (times => Time.SecondDerivativeCollocation(times, 3, 0.8), 4),
        ["multistep 2, 1/2 and 1"] = (times => Time.SecondDerivativeCollocation(times, 2, 0.5, 1), 5),
    };

    /// <summary>The largest error at the last time, at places that are mostly between nodes.</summary>
    public static double Error(this Solution solution) =>
        solution.Errors(at: solution.NodesAt(solution.Until) is [var left, .., var right]
            ? Enumerable.Range(0, 98).Select(i => double.Lerp(left, right, i / 97.0)) : null).Max;
}
