using static System.Math;
using static MathNet.Numerics.SpecialFunctions;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Coefficients that jump, with the flux kept continuous.</summary>
public sealed class CoefficientJumpTests
{
    // k*u_x = peak - x throughout, so u is made of the integrals of 1/k and x/k.
    [Fact]
    public void A_thin_insulator_splits_a_heated_wall()
    {
        const double Tolerance = 1e-8;
        var solution = new LayeredWall().Solve(tolerance: Tolerance);
        double A(double x) => Min(x, 0.31);
        double B(double x) => Min(Max(x, 0.31), 0.313);
        double C(double x) => Max(x, 0.313);
        double Resistance(double x) => A(x) + (B(x) - 0.31) / 0.0001 + (C(x) - 0.313) / 20;
        double Moment(double x) => (A(x) * A(x) + (B(x) * B(x) - Pow(0.31, 2)) / 0.0001 + (C(x) * C(x) - Pow(0.313, 2)) / 20) / 2;
        double peak =
            (Pow(0.31, 2) + (Pow(0.313, 2) - Pow(0.31, 2)) / 0.0001 + (1 - Pow(0.313, 2)) / 20) / 2 / (0.31 + 0.003 / 0.0001 + 0.687 / 20);
        double Exact(double x) => peak * Resistance(x) - Moment(x);

        new Promise(Tolerance, Size: 0.049).Holds(Exact, x => solution.U(x), [.. Grid(0, 1), .. Grid(0.309, 0.314)]);
    }

    // Two half lines. The contact stays at the mean of their temperatures, weighted by sqrt(k*capacity).
    [Fact]
    public void Two_materials_are_brought_into_contact()
    {
        const double Tolerance = 1e-6;
        var solution = new ContactPair().Solve(until: 0.25, tolerance: Tolerance);
        double contact = 1 / (1 + Sqrt(4 * 0.01));
        double Exact(double x, double t) =>
            x < 0 ? contact - (1 - contact) * Erf(x / (2 * Sqrt(t))) : contact * Erfc(x / (2 * Sqrt(0.01 / 4 * t)));

        new Promise(Tolerance, Size: 1).Holds(Exact, (x, t) => solution.U(x, t),
            [.. Grid(-6, 1), .. Grid(-0.05, 0.05)], [0.002, 0.02, 0.1, 0.25]);
        Assert.Contains(solution.Warnings, warning => warning.Kind == WarningKind.Jump);
    }
}

[Let("k = if(x < 0.31, 1, if(x < 0.313, 1e-4, 20))")]
[Equation("diff(k*u_x, x) = -1")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 1", "u = 0")]
public partial class LayeredWall;

[Equation("if(x < 0, 1, 4)*u_t = diff(if(x < 0, 1, 0.01)*u_x, x)")]
[Domain("x in [-6, 1]")]
[Initial("u = if(x < 0, 1, 0)")]
[Boundary("x = -6", "u = 1")]
[Boundary("x = 1", "u = 0")]
public partial class ContactPair;
