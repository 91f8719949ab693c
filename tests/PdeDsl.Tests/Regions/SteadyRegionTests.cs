using static System.Math;
using static PdeDsl.Tests.Regions.RegionPromise;

namespace PdeDsl.Tests.Regions;

public sealed class SteadyRegionTests
{
    // u = a + b*ln(r) + (c*r + d/r)*cos(angle), with the constants from the two conditions.
    [Fact]
    public void An_annulus_takes_a_flux_inside_and_cools_outside()
    {
        var solution = new CooledPipe().Solve(tolerance: 1e-7);
        static double Exact(double x, double y) => 0.25 - (0.25 * Log((x * x) + (y * y))) + (x * (-1 + (3 / ((x * x) + (y * y)))) / 13);

        Holds(1e-7, Sector(0.5, 1), Exact, (x, y) => solution.U(x, y));
        Assert.Equal(-0.5 / 0.75 - ((1 + (3 / 0.5625)) / 13), solution.Evaluate("u_x", 0.75, 0), 1e-5);
        Assert.Empty(solution.Warnings);
    }

    [Fact]
    public void A_reentrant_corner_is_resolved_or_named()
    {
        var solution = new LShape().Solve(tolerance: 1e-5);
        static double Exact(double x, double y) => Pow((x * x) + (y * y), 1.0 / 3) * Cos(2 * Atan2(y - x, -x - y) / 3);

        Holds(1e-5, [.. Grid(-1, 1, -1, 1, (x, y) => Min(x, y) < 0), .. Sector(0.005, 0.05, PI / 2, Tau)], Exact, (x, y) =>
            solution.U(x, y));
        Assert.All(solution.Warnings, warning => Assert.Equal(WarningKind.Jump, warning.Kind));
        Assert.True(solution.Warnings.Count == 1 || Abs(solution.U(0, 0)) < 3e-5);
    }

    // The arc touches the box at both corners, and the values jump there.
    [Fact]
    public void Values_that_clash_at_corners_spoil_only_their_neighbourhoods()
    {
        var solution = new HalfDisc().Solve(tolerance: 1e-4);

        Holds(1e-4, [.. Sector(0, 0.99, 0, PI), .. Sector(0.99, 1, 0.01, PI - 0.01)], (x, y) =>
            2 / PI * Atan2(2 * y, 1 - (x * x) - (y * y)), (x, y) => solution.U(x, y));
        Assert.Equal([WarningKind.Jump, WarningKind.Jump], solution.Warnings.Select(warning => warning.Kind));
    }

    // Liouville's solution, on the lower branch: b solves 8*b = (1 + b)^2.
    [Fact]
    public void Bratu_on_a_disc_finds_the_lower_branch()
    {
        var solution = new BratuDisc().Solve(tolerance: 1e-8);
        double b = 3 - Sqrt(8);

        Holds(1e-8, Sector(0, 1), (x, y) => 2 * Log((1 + b) / (1 + (b * ((x * x) + (y * y))))), (x, y) => solution.U(x, y));
    }

    // u^2 is harmonic, and the diffusivity vanishes at the default guess.
    [Fact]
    public void A_nonlinear_flux_is_solved_on_two_separate_pieces()
    {
        var solution = new TwoIslands().Solve(tolerance: 1e-6);

        Holds(1e-6, Grid(0, 3, 0, 1, (x, y) => x + y < 0.999 || Pow(x - 2, 2) + Pow(y - 0.5, 2) < 0.16),
            (x, y) => Sqrt(2 + (x * y)), (x, y) => solution.U(x, y));
    }

    // Potential flow around a cylinder, of which the box's faces leave a quarter.
    [Fact]
    public void Faces_of_the_box_keep_their_own_conditions()
    {
        var solution = new FlowPastCylinder().Solve(tolerance: 1e-6);

        Holds(1e-6, Grid(0, 4, 0, 2, (x, y) => (x * x) + (y * y) >= 1), (x, y) => x + (x / ((x * x) + (y * y))), (x, y) =>
            solution.U(x, y));
    }

    [Fact]
    public void A_hole_far_smaller_than_the_region_is_found()
    {
        var solution = new ThinWire().Solve(tolerance: 1e-3);

        Holds(1e-3, [.. Sector(1e-3, 0.01), .. Sector(0.01, 1)], (x, y) => Log((x * x) + (y * y)) / Log(1e-6), (x, y) => solution.U(x, y));
    }

    [Fact]
    public void A_source_in_a_tiny_spot_is_not_missed()
    {
        var solution = new HeatedSpot().Solve(tolerance: 1e-3);
        static double Exact(double square) => square < 1e-6 ? (1e-6 - square - (1e-6 * Log(1e-6))) / 4 : -1e-6 * Log(square) / 4;

        Holds(1e-3, [.. Sector(0, 0.003), .. Sector(0.003, 1)], (x, y) => Exact((x * x) + (y * y)), (x, y) => solution.U(x, y));
    }

    [Fact]
    public void Periodic_ends_are_joined_under_a_wavy_edge()
    {
        var solution = new WavyChannel().Solve(tolerance: 1e-6);

        Holds(1e-6, Grid(0, Tau, 0, 2, (x, y) => y <= 1.5 + (0.3 * Sin(x))), (x, y) => Cosh(y) * Cos(x - 1), (x, y) => solution.U(x, y));
    }
}

[Equation("laplacian(u) = 0")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1 and x^2 + y^2 >= 0.25")]
[Boundary("x^2 + y^2 = 0.25", "dn(u) = 1 + 2*x")]
[Boundary("x^2 + y^2 = 1", "dn(u) + 2*u = 0")]
public partial class CooledPipe;

[Equation("laplacian(u) = 0")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x <= 0 or y <= 0")]
[Boundary("u = (x^2 + y^2)^(1/3)*cos(2*atan2(y - x, -x - y)/3)")]
public partial class LShape;

[Equation("laplacian(u) = 0")]
[Domain("x in [-1, 1]"), Domain("y in [0, 1]")]
[Region("x^2 + y^2 <= 1")]
[Boundary("y = 0", "u = 0")]
[Boundary("x^2 + y^2 = 1", "u = 1")]
public partial class HalfDisc;

[Equation("laplacian(u) + exp(u) = 0")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1")]
[Boundary("u = 0")]
public partial class BratuDisc;

[Equation("diff(u*u_x, x) + diff(u*u_y, y) = 0")]
[Domain("x in [0, 3]"), Domain("y in [0, 1]")]
[Region("x + y <= 1 or (x - 2)^2 + (y - 0.5)^2 <= 0.16")]
[Boundary("u = sqrt(2 + x*y)")]
public partial class TwoIslands;

[Equation("laplacian(u) = 0")]
[Domain("x in [0, 4]"), Domain("y in [0, 2]")]
[Region("x^2 + y^2 >= 1")]
[Boundary("x = 0", "u = 0")]
[Boundary("x = 4", "u = x + x/(x^2 + y^2)")]
[Boundary("y = 0", "u_y = 0")]
[Boundary("y = 2", "dn(u) = -2*x*y/(x^2 + y^2)^2")]
[Boundary("x^2 + y^2 = 1", "dn(u) = 0")]
public partial class FlowPastCylinder;

[Equation("laplacian(u) = 0")]
[Domain("x in [-1, 2]"), Domain("y in [-1.5, 1]")]
[Region("x^2 + y^2 <= 1 and x^2 + y^2 >= 1e-6")]
[Boundary("u = if(x^2 + y^2 < 0.25, 1, 0)")]
public partial class ThinWire;

[Equation("-laplacian(u) = if(x^2 + y^2 < 1e-6, 1, 0)")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1")]
[Boundary("u = 0")]
public partial class HeatedSpot;

[Equation("laplacian(u) = 0")]
[Domain("x in [0, 2*pi]", Periodic = true), Domain("y in [0, 2]")]
[Region("y <= 1.5 + 0.3*sin(x)")]
[Boundary("y = 0", "dn(u) = 0")]
[Boundary("y = 1.5 + 0.3*sin(x)", "u = cosh(y)*cos(x - 1)")]
public partial class WavyChannel;
