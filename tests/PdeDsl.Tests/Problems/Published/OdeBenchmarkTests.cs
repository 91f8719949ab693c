namespace PdeDsl.Tests.Problems.Published;

/// <summary>Initial value problems from the literature.</summary>
public sealed class OdeBenchmarkTests
{
    // Test Set for IVP Solvers (University of Bari, 2008), problem VDPOL. The last values are published there; the
    // earlier ones are by Radau IIA and LSODA, which agree to 1e-10.
    [Fact]
    public void A_van_der_Pol_oscillator_relaxes()
    {
        const double Tolerance = 1e-7;
        var solution = new VanDerPol().Solve(until: 2000, tolerance: Tolerance);

        new Promise(Tolerance, Size: 1).Holds(t => solution.Y1(t),
        [
            (500, 1.5967689511), (1000, -1.8636462548), (1500, -1.3547459195), (2000, 1.70616773217),
        ]);
        new Promise(Tolerance, Size: 1).Holds(t => solution.Y2(t), [(2000, -0.0008928097010248)]);
    }

    // Test Set for IVP Solvers (University of Bari, 2008), problem HIRES. The last values are published there; the
    // earlier ones are by Radau IIA and LSODA, which agree to 1e-12.
    [Fact]
    public void A_plant_responds_to_light()
    {
        const double Tolerance = 1e-9;
        var solution = new Hires().Solve(until: 321.8122, tolerance: Tolerance);

        new Promise(Tolerance, Size: 0.46).Holds(t => solution.Y4(t), [(2, 0.34405328311)]);
        new Promise(Tolerance, Size: 0.75).Holds(t => solution.Y6(t), [(200, 0.28046220456), (321.8122, 0.006238968252743)]);
        new Promise(Tolerance, Size: 1).Holds(t => solution.Y1(t), [(321.8122, 0.0007371312573326)]);
        new Promise(Tolerance, Size: 0.19).Holds(t => solution.Y5(t), [(321.8122, 0.002386356198831)]);
        new Promise(Tolerance, Size: 0.0057).Holds(t => solution.Y8(t), [(321.8122, 0.002850001604814)]);
    }

    // Fazeli (2024), High order second derivative multistep collocation methods for ordinary differential equations, problem P2. The
    // values are by Radau IIA and LSODA, which agree to 4e-12.
    [Fact]
    public void Robertsons_trace_species_keeps_its_digits()
    {
        const double Tolerance = 1e-9;
        var solution = new Robertson().Solve(until: 1000, tolerance: Tolerance);

        new Promise(Tolerance, Size: 3.7e-5).Holds(t => solution.Y2(t),
        [
            (0.4, 3.386395379e-5), (40, 9.1855347646e-6), (1000, 2.0137023183e-6),
        ]);
        new Promise(Tolerance, Size: 0.67).Holds(t => solution.Y3(t),
        [
            (0.4, 0.014794022185), (40, 0.28416374575), (1000, 0.66312345564),
        ]);
        new Promise(Tolerance, Size: 1).Holds(t => solution.Y1(t), [(40, 0.71582706872), (1000, 0.33687453066)]);
    }
}

[Equation("y1' = y2")]
[Equation("y2' = mu*(1 - y1^2)*y2 - y1")]
[Initial("y1 = 2")]
[Initial("y2 = 0")]
public partial class VanDerPol
{
    public double Mu { get; init; } = 1000;
}

[Equation("y1' = -1.71*y1 + 0.43*y2 + 8.32*y3 + 0.0007")]
[Equation("y2' = 1.71*y1 - 8.75*y2")]
[Equation("y3' = -10.03*y3 + 0.43*y4 + 0.035*y5")]
[Equation("y4' = 8.32*y2 + 1.71*y3 - 1.12*y4")]
[Equation("y5' = -1.745*y5 + 0.43*y6 + 0.43*y7")]
[Equation("y6' = -280*y6*y8 + 0.69*y4 + 1.71*y5 - 0.43*y6 + 0.69*y7")]
[Equation("y7' = 280*y6*y8 - 1.81*y7")]
[Equation("y8' = -280*y6*y8 + 1.81*y7")]
[Initial("y1 = 1")]
[Initial("y2 = 0")]
[Initial("y3 = 0")]
[Initial("y4 = 0")]
[Initial("y5 = 0")]
[Initial("y6 = 0")]
[Initial("y7 = 0")]
[Initial("y8 = 0.0057")]
public partial class Hires;

[Equation("y1_t = -k1*y1 + k3*y2*y3")]
[Equation("y2_t = k1*y1 - k3*y2*y3 - k2*y2^2")]
[Equation("y3_t = k2*y2^2")]
[Initial("y1 = 1")]
[Initial("y2 = 0")]
[Initial("y3 = 0")]
public partial class Robertson
{
    public double K1 { get; init; } = 0.04;

    public double K2 { get; init; } = 3e7;

    public double K3 { get; init; } = 10000;
}
