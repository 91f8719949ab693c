using static System.Math;
using static PdeDsl.Tests.Problems.Formulas;

namespace PdeDsl.Tests.Problems.Kinds;

/// <summary>Rates with a pole at or just below zero.</summary>
public sealed class NearlySingularRateTests
{
    // s = km*W(exp((1 - t)/km)/km), with Lambert's W from mpmath.
    [Fact]
    public void An_enzyme_uses_up_its_substrate()
    {
        const double Tolerance = 1e-8;
        var solution = new SaturatedEnzyme().Solve(until: 3, tolerance: Tolerance);

        new Promise(Tolerance, Size: 1).Holds(t => solution.S(t),
        [
            (0, 1), (0.3, 0.7000003566744), (0.9, 0.1000023025621), (0.999, 0.001006900878103), (0.99999, 2.078144980541e-5),
            (1, 1.138335808614e-5), (1.00001, 2.789609084842e-6), (1.000014, 5.028914651736e-7), (1.00002, 2.0569183552e-9), (1.001, 0),
            (1.5, 0), (3, 0),
        ]);
    }

    [Fact]
    public void A_film_almost_touches_a_repelling_wall()
    {
        const double Tolerance = 1e-7;
        var problem = new RepelledFilm();
        var solution = problem.Solve(tolerance: Tolerance);
        double Exact(double x) => Sqrt(Pow(problem.Gap, 2) + x * x);

        new Promise(Tolerance, Size: 1).Holds(Exact, x => solution.U(x), [.. Grid(0, 0.01), .. Grid(0, 1)]);
    }
}

[Equation("s' = -s/(km + s)")]
[Initial("s = 1")]
public partial class SaturatedEnzyme
{
    public double Km { get; init; } = 1e-6;
}

[Equation("u'' = gap^2/u^3")]
[Domain("x in [0, 1]")]
[Boundary("x = 0", "u' = 0")]
[Boundary("x = 1", "u' = 1/sqrt(1 + gap^2)")]
[Guess("u = sqrt(0.01 + x^2)")]
public partial class RepelledFilm
{
    public double Gap { get; init; } = 0.001;
}
