using PdeDsl.Parts;

namespace PdeDsl.Schemes.Tests;

public class SpatialTests
{
    private static readonly Dictionary<string, (Func<int, SpacePart> Make, int Order)> Spaces = new()
    {
        ["differences"] = (Space.CentralDifferences, 2),
        ["simplices"] = (Space.LumpedSimplices, 2),
        ["HDG 1"] = (n => Space.Hdg(n / 2, 1), 2),
        ["HDG 2"] = (n => Space.Hdg(n / 2, 2), 3),
        ["fragile points"] = (n => Space.FragilePoints(n), 2),
    };

    public static TheoryData<string> Names => [.. Spaces.Keys];

    public static TheoryData<string, string> Pairs => Table(Spaces.Keys, Catalogue.Steppers.Keys.Append("adaptive"));

    [Theory, MemberData(nameof(Names))]
    public void Has_its_order_with_nonlinear_diffusion_and_flux_conditions(string space) => AssertOrder(new Conductor(), space, 0);

    [Theory, MemberData(nameof(Names))]
    public void Has_its_order_with_a_mixed_derivative(string space) => AssertOrder(new Skewed(), space, 0);

    [Theory, InlineData("differences"), InlineData("simplices"), InlineData("HDG 1"), InlineData("HDG 2")]
    public void Has_its_order_on_a_periodic_system(string space) => AssertOrder(new Tube(), space, 0.2, Time.CrankNicolson(0.01));

    [Theory, InlineData("differences"), InlineData("simplices")]
    public void Has_its_order_in_three_dimensions(string space) =>
        AssertOrder(new Brick(), space, 0.05, Time.CrankNicolson(0.01), 4, Linear.Dqgmres());

    [Fact]
    public void Differences_take_advection_without_diffusion() => AssertOrder(new Channel(), "differences", 0.2, Time.CrankNicolson(0.002));

    [Fact]
    public void Fragile_points_have_order_two_on_a_region_with_a_hole_and_a_notch() =>
        AssertOrder(new Washer(), "fragile points", 0, null, 20);

    [Fact]
    public void Fragile_points_may_be_scattered()
    {
        double[] errors = Array.ConvertAll([200, 800], count =>
        {
            var random = new Random(count);
            var points = Enumerable.Range(0, count).Select(_ => (random.NextDouble(), random.NextDouble()));
            return new Skewed().Solve(method: new(Space.FragilePoints(points))).Errors().L2;
        });
        Assert.InRange(errors[0], 0, 1e-2);
        Assert.InRange(errors[0] / errors[1], 2.5, 8);
    }

    [Fact]
    public void Polynomial_products_converge_faster_than_any_order()
    {
        Assert.InRange(new Conductor().Solve(method: new(Space.Chebyshev(12))).TrueError(), 0, 1e-9);
        Assert.InRange(new MongeAmpere().Solve(method: new(Space.Product(Space.Chebyshev(4), Space.CentralDifferences(5))))
            .TrueError(), 0, 1e-10);
        var solution = new Skewed().Solve(method: new(Space.DifferentialQuadrature(13)));
        Assert.Equal(-2 * Math.Sin(1.13), solution.Evaluate("u_xy", 0.31, 0.41), 1e-7);
    }

    [Theory, MemberData(nameof(Pairs))]
    public void Works_with_every_stepper(string space, string stepper)
    {
        var time = stepper == "adaptive" ? null : Catalogue.Steppers[stepper].Make(2.5e-4);
        var solution = new Tile().Solve(until: 0.04, method: new(Spaces[space].Make(4), time));
        Assert.Empty(solution.Warnings);

        // The solution moves by 0.04.
        Assert.InRange(solution.Errors().L2, 0, 0.015);
    }

    [Theory, MemberData(nameof(Names))]
    public void Every_linear_solver_gives_the_same_answer(string space)
    {
        double Solve(LinearSolver? solver) => new Conductor().Solve(method: new(Spaces[space].Make(6), linear: solver)).U(0.3, 0.7);
        Assert.All([Linear.BandedLu(), Linear.DenseLu(), Linear.SparseLu(), Linear.Dqgmres()], solver =>
            Assert.Equal(Solve(null), Solve(solver), 1e-8));
    }

    [Theory, InlineData("simplices"), InlineData("HDG 1"), InlineData("fragile points")]
    public void Insulated_walls_keep_the_heat(string space)
    {
        var solution = new Insulated(1).Solve(until: 2, method: new(Spaces[space].Make(8), Time.BackwardEuler(0.05)));
        Assert.Equal(0.25, solution.U(0.1, 0.8, 2), 3e-3);
    }

    [Theory, MemberData(nameof(Names))]
    public void Says_why_a_problem_has_no_answer(string space)
    {
        var part = Spaces[space].Make(6);
        Assert.Equal(FailureReason.Singular, Assert.Throws<SolveException>(() => new Floating().Solve(method: new(part))).Reason);
        Assert.Equal(FailureReason.IllPosed, Assert.Throws<SolveException>(() => new Insulated(-1).Solve(1, method: new(part))).Reason);
        Assert.Equal(FailureReason.MemoryLimit,
            Assert.Throws<SolveException>(() => new Skewed().Solve(method: new(Spaces[space].Make(20_000)))).Reason);
    }

    [Fact]
    public void Refuses_what_a_part_cannot_solve()
    {
        Refused("works in one dimension", new Skewed(), new(Space.CubicSpline(8)));
        Refused("works in two dimensions", new Cube(0), new(Space.Hdg(4, 1)));
        Refused("Choose fragile points", new Washer(), new(Space.LumpedSimplices(8)));
        Refused("not linear in its second derivatives", new MongeAmpere(), new(Space.FragilePoints(8)));
        Refused("not along x", new Channel(), new(Space.Hdg(4, 1)));
        Refused("cannot join the ends", new Tube(), new(Space.FragilePoints(8)));
        Refused("Give one for each", new Cube(0), new(Space.Product(Space.Chebyshev(4), Space.Chebyshev(4))));
        Refused("private to an element", new Skewed(), new(Space.LumpedSimplices(4), linear: Linear.StaticCondensation()));
        Refused("outside the domain", new Washer(), new(Space.FragilePoints([(0.2, 0), (0.7, 0), (0, 0.7), (0, -0.7)])));

        static void Refused(string reason, IProblem problem, Method method) =>
            Assert.Contains(reason, Assert.Throws<UnsuitableMethodException>(() => Study.Solve(problem, 1, method: method)).Message);
    }

    private static TheoryData<string, string> Table(IEnumerable<string> firsts, IEnumerable<string> seconds)
    {
        TheoryData<string, string> data = [];
        foreach ((string first, string second) in firsts.SelectMany(first => seconds.Select(second => (first, second))))
        {
            data.Add(first, second);
        }

        return data;
    }

    private static void AssertOrder(IProblem problem, string space, double until, Stepper? time = null, int size = 12,
        LinearSolver? linear = null)
    {
        var table = Convergence.AgainstExact([size, 2 * size], n =>
            Study.Solve(problem, until, method: new(Spaces[space].Make(n), time, linear: linear)));
        Assert.True(Math.Abs(table.Rows[1].L2Order!.Value - Spaces[space].Order - 0.1) < 0.45, table.ToString());
    }
}
