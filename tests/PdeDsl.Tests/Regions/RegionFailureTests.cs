using PdeDsl.Tests.Problems.Failures;

namespace PdeDsl.Tests.Regions;

public sealed class RegionFailureTests
{
    [Fact]
    public void An_empty_region_is_refused() =>
        Assert.Contains("is empty", Assert.Throws<ArgumentException>(() => new Washer { Inner = 2 }.Solve()).Message,
            StringComparison.Ordinal);

    [Fact]
    public void A_place_in_a_hole_is_refused()
    {
        var solution = new Washer().Solve(tolerance: 1e-3);

        Assert.Contains("outside the solution's region", Assert.Throws<ArgumentOutOfRangeException>(() => solution.U(0.1, 0.1)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_gap_too_thin_to_follow_is_refused() =>
        Assert.Contains("too thin", Assert.Throws<ArgumentException>(() => new CrackedPlate().Solve()).Message, StringComparison.Ordinal);

    [Fact]
    public void Too_little_memory_is_refused_with_the_size_needed() =>
        Assert.Matches(@"need \d+ bytes",
            Failure.Of(FailureReason.MemoryLimit, () => new Washer().Solve(limits: new() { MaxBytes = 100_000 })).Message);

    [Fact]
    public void Fluxes_alone_are_singular() => Failure.Of(FailureReason.Singular, () => new Washer { Cooling = 0 }.Solve());

    [Fact]
    public void Backward_diffusion_is_ill_posed() =>
        Failure.Of(FailureReason.IllPosed, () => new BurningDisc { Diffusivity = -1 }.Solve(until: 0.1));

    // Insulated, so u = 1/(1 - t).
    [Fact]
    public void A_blow_up_is_dated() =>
        Assert.Equal(1, Failure.Of(FailureReason.BlowUp, () => new BurningDisc().Solve(until: 2, tolerance: 1e-2)).Time!.Value, 1e-3);

    [Fact]
    public void A_coefficient_that_jumps_is_not_passed_over() => Assert.Throws<NotSupportedException>(() => new TwoMetals().Solve());

    [Fact]
    public void An_edge_without_a_condition_is_ill_posed() => Failure.Of(FailureReason.IllPosed, () => new OpenFace().Solve());
}

[Equation("laplacian(u) = -1")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1 and x^2 + y^2 >= inner^2")]
[Boundary("dn(u) + cooling*u = 0")]
public partial class Washer
{
    public double Inner { get; init; } = 0.5;

    public double Cooling { get; init; } = 1;
}

[Equation("laplacian(u) = -1")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]")]
[Region("(x - 0.4)^2 >= 1e-14")]
[Boundary("u = 0")]
public partial class CrackedPlate;

[Equation("u_t = diffusivity*laplacian(u) + u^2")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1")]
[Initial("u = 1")]
[Boundary("dn(u) = 0")]
public partial class BurningDisc
{
    public double Diffusivity { get; init; } = 1;
}

[Equation("laplacian(u) = -1")]
[Domain("x in [-1, 1]"), Domain("y in [0, 1]")]
[Region("x^2 + y^2 <= 1")]
[Boundary("x^2 + y^2 = 1", "u = 0")]
public partial class OpenFace;

[Let("k = if(x < 0, 1, 10)")]
[Equation("diff(k*u_x, x) + diff(k*u_y, y) = -1")]
[Domain("x in [-1, 1]"), Domain("y in [-1, 1]")]
[Region("x^2 + y^2 <= 1")]
[Boundary("u = 0")]
public partial class TwoMetals;
