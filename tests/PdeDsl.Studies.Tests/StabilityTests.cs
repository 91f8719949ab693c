using System.Numerics;
using static System.Math;

namespace PdeDsl.Studies.Tests;

public partial class StabilityTests
{
    [Fact]
    public void An_epidemic_has_its_equilibrium_eigenvalues_and_threshold()
    {
        Epidemic model = new();
        var rest = Study.Equilibrium(model, near: model.Solve(50));
        Assert.Equal(4e6, rest.Solution.Evaluate("S"), 0.1);
        Assert.Equal(3e6, rest.Solution.Evaluate("I"), 0.1);
        Assert.InRange((rest.Eigenvalues()[0] - new Complex(-0.125, Sqrt(0.03 - (0.125 * 0.125)))).Magnitude, 0, 1e-8);
        Assert.True(rest.IsStable);
        Assert.Equal(2.5, Study.ReproductionNumber(model, [Epidemic.Parameters.Beta]), 1e-8);
        Assert.Equal(-0.5, Study.SensitivityIndex(model, Epidemic.Parameters.Gamma, changed =>
            Study.ReproductionNumber(changed, [Epidemic.Parameters.Beta])), 1e-7);
    }

    [Fact]
    public void A_closed_epidemic_with_a_latent_stage_has_its_threshold() =>
        Assert.Equal(0.9 * 3 / 0.5, Study.ReproductionNumber(new Latent(), [Latent.Parameters.Beta]), 1e-7);

    [Fact]
    public void A_habitat_has_the_eigenvalues_of_its_modes()
    {
        var rest = Study.Equilibrium(new Habitat(12));
        Assert.All(rest.Eigenvalues(5).Index(), pair =>
            Assert.InRange((pair.Item - (12 - Pow((pair.Index + 1) * PI, 2))).Magnitude, 0, 3e-6));
        Assert.False(rest.IsStable);
        Assert.Equal(12 / (PI * PI), Study.ReproductionNumber(new Habitat(12), [Habitat.Parameters.R]), 1e-8);
    }

    [Fact]
    public void A_ring_has_double_eigenvalues() =>
        Assert.Equal([-1, -2, -2, -5, -5], Study.Equilibrium(new Ring()).Eigenvalues(5).Select(value => Round(value.Real, 6)));

    [Fact]
    public void A_plate_has_an_equilibrium_but_no_eigenvalues()
    {
        var rest = Study.Equilibrium(new Plate(), 1e-6);
        Assert.Equal(0.12, rest.Solution.Evaluate("u", 0.3, 0.4), 1e-6);
        Assert.Throws<NotSupportedException>(() => rest.IsStable);
    }

    [Fact]
    public void Data_that_change_with_time_are_refused() =>
        Assert.Contains("changes with t", Assert.Throws<ArgumentException>(() => Study.Equilibrium(new Driven())).Message);

    [Fact]
    public void Bratus_problem_folds_where_it_should()
    {
        var branch = Study.FollowBranch(new Bratu(), Bratu.Parameters.Lambda, 5, 1e-10, stop: point =>
            point.Solution.Evaluate("u", 0.5) > 5);
        Assert.Equal(3.513830719, Assert.Single(branch.Events).Parameter, 1e-9);
        Assert.Equal([0.140539214, 4.091467246], branch.At(1).Select(point => Round(point.Solution.Evaluate("u", 0.5), 9)));
        Assert.Equal(2, branch.At(3.5138307).Count);
        Assert.Empty(branch.Warnings);
    }

    [Fact]
    public void An_endless_branch_says_why_it_stops() =>
        Assert.Equal(WarningKind.BranchIncomplete,
            Assert.Single(Study.FollowBranch(new Bratu(), Bratu.Parameters.Lambda, 5, maxPoints: 60).Warnings).Kind);

    [Fact]
    public void A_hot_pellet_has_three_steady_states()
    {
        // The references come from shooting from the centre with SciPy's DOP853.
        var branch = Study.FollowBranch(new Pellet(), Pellet.Parameters.Phi, 1);
        Assert.Equal([0.5718586, 0.2973210], branch.Events.Select(point => Round(point.Parameter, 7)));
        Assert.Equal([0.9314413, 0.6026588, 0.0000005], branch.At(0.5).Select(point => Round(point.Solution.Evaluate("c", 0), 7)));
        Assert.Equal([true, false, true], branch.At(0.5).Select(point => point.IsStable!.Value));
        Assert.Equal(1, branch.Points[^1].Parameter);
    }

    [Fact]
    public void Changes_of_stability_are_located_and_named()
    {
        var hopf = Assert.Single(Study.FollowBranch(new Brusselator(), Brusselator.Parameters.B, 8).Events);
        Assert.Equal(BranchEvent.Hopf, hopf.Event);
        Assert.Equal(5, hopf.Parameter, 1e-8);
        var crossing = Assert.Single(Study.FollowBranch(new Habitat(12), Habitat.Parameters.R, 3).Events);
        Assert.Equal(BranchEvent.Crossing, crossing.Event);
        Assert.Equal(PI * PI, crossing.Parameter, 1e-7);
    }

    [Equation("S' = 1e6 - beta*S*I/1e7 - 0.1*S"), Equation("I' = beta*S*I/1e7 - (gamma + 0.1)*I"), Initial("S = 9e6"), Initial("I = 1e3")]
    private sealed partial class Epidemic(double beta = 0.5, double gamma = 0.1);

    [Equation("S' = -beta*S*I"), Equation("E' = beta*S*I - 2*E"), Equation("I' = 2*E - I/2"), Equation("R' = I/2")]
    [Initial("S = 0.9"), Initial("E = 0"), Initial("I = 0.1"), Initial("R = 0")]
    private sealed partial class Latent(double beta = 3);

    [Equation("u_t = u_xx + r*u*(1 - u)"), Domain("x in [0, 1]"), Initial("u = 0"), Boundary("u = 0")]
    private sealed partial class Habitat(double r);

    [Equation("u_t = u_xx + 1 - u"), Domain("x in [0, 2*pi]", Periodic = true), Initial("u = 0")]
    private sealed partial class Ring;

    [Equation("u_t = laplacian(u)"), Domain("x in [0, 1]"), Domain("y in [0, 1]"), Initial("u = 0"), Boundary("u = x*y")]
    private sealed partial class Plate;

    [Equation("y' = sin(t) - y"), Initial("y = 0")]
    private sealed partial class Driven;

    [Equation("u'' + lambda*exp(u) = 0"), Domain("x in [0, 1]"), Boundary("u = 0")]
    private sealed partial class Bratu(double lambda = 0);

    [Equation("c_t = c_xx + 2*c_x/x - phi^2*c*exp(12*(1 - c)/(1 + 0.6*(1 - c)))"), Domain("x in [0, 1]")]
    [Initial("c = 1"), Boundary("x = 0", "c_x = 0"), Boundary("x = 1", "c = 1")]
    private sealed partial class Pellet(double phi = 0.1);

    [Equation("u' = 2 - (b + 1)*u + u^2*v"), Equation("v' = b*u - u^2*v"), Initial("u = 2"), Initial("v = 1")]
    private sealed partial class Brusselator(double b = 1);
}
