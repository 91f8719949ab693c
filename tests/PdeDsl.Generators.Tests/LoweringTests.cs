using PdeDsl.CompilerServices;

namespace PdeDsl.Generators.Tests;

public class LoweringTests
{
    [Theory]
    [InlineData("sqrt(u) + u^p + ln(u)", "NonNegative sqrt(u), NonNegative u^p, NonNegative ln(u)")]
    [InlineData("max(u, 0)^p", "NonNegative max(u, 0)^p")]
    [InlineData("(u^2 + u_x^2)^p + sqrt(1 + u^2) + ln(cosh(u)) + sqrt(x)*u", "")]
    [InlineData("u/(p + u)", "Pole p + u")]
    [InlineData("sin(u)/(u - 1) + (u + 40)/(1 - exp(-u - 40)) + u/(1 + u^2) + 1/u + if(u > 0, 1/(1 + u), 0)", "")]
    [InlineData("diff(u*u_x, x)", "Diffusivity u")]
    [InlineData("diff((1 + u^2)*u_x, x) + p*x*u_xx*0", "")]
    public void Guards_are_made_where_a_sign_matters(string right, string guards) =>
        Assert.Equal(guards, string.Join(", ", Periodic($"u_t = {right}").Shape.Guards.Select(guard => $"{guard.Kind} {guard.Term}")));

    [Theory]
    [InlineData("u^p", -2)]
    [InlineData("u^(2*p)", 1)]
    [InlineData("if(u > 0, sqrt(u), 0)", 1)]
    [InlineData("if(u > 0 or x > 0.5, 0, sqrt(u))", -2)]
    public void A_guard_is_quiet_where_its_term_does_no_harm(string right, double guard) =>
        Assert.Equal([guard], new Probe(Periodic($"u_t = {right}"), _ => -2).Guards());

    [Theory]
    [InlineData("if(u > 0, u*asin(u), 1) + max(u, 0)^t", -2)]
    [InlineData("1/(1 + exp(u))^2 + (exp(u)/(1 + exp(u)))^2 + tanh(u) + sech(u)", 600)]
    [InlineData("sqrt(u^2 + u_x^2) + u*ln(u) + u^p + atan2(u, u_x)", 0)]
    [InlineData("(u/1000)^200", 1000)]
    [InlineData("u_t*(1 - max(-u, 0)) + diff(exp(u)*u_x, x)", 1)]
    [InlineData("u*sqrt(1 - (x/0.3)^2)", 1)]
    public void Values_and_slopes_stay_finite_where_the_function_is(string right, double value)
    {
        var probe = new Probe(Periodic($"u_t = {right}"), _ => value, X: 0.3, Time: 0.5);
        Assert.All([.. probe.Residual(), .. probe.Jacobian()], result => Assert.True(double.IsFinite(result)));
    }

    [Fact]
    public void Brackets_keep_their_accuracy() =>
        Assert.Equal(
            [1e-20], new Probe(Periodic("1e-20 + (1 - u)*(x - 1e17) + (x - 1e17) = u_t"), slot => 1 - slot.TimeOrder, X: 1e17).Residual());

    [Fact]
    public void Terms_name_what_can_fail_with_the_inner_ones_first()
    {
        Model model = Periodic("u_t = exp(ln(x - 1)) + sin(u)");
        Assert.Equal(["ln(x - 1)", "exp(ln(x - 1))"], model.Shape.Groups[0].Terms);
        Assert.Equal([Math.Log(2), Math.Exp(Math.Log(2))], new Probe(model, _ => 0, X: 3).Terms());
    }

    [Fact]
    public void Features_are_the_rough_parts_of_the_data()
    {
        Model model = Build.Problem("""
            [Equation("u_t = u_xx + if(x < 0.25 and u > 0, sin(t), 0) + if(0.25 < x, f(t), |u|)"), Domain("x in [0, 1]")]
            [Initial("u = exp(-x^2 - t)"), Boundary("x = 0", "u = 0"), Boundary("x = 1", "u = heaviside(t - 3*x)")]
            """, "double F(double t) => 10 * t;").Model();
        FeatureInfo[] expected =
        [
            new(FeatureKind.Switch, true, false, false), new(FeatureKind.Opaque, false, true, false),
            new(
                FeatureKind.Switch, false, true, false), new(FeatureKind.Shape, true, false, true),
        ];
        Assert.Equal(expected, model.Shape.Features);
        Assert.Equal([0.25, 20, -1, Math.Exp(-2.25)], new Probe(model, _ => 0, X: 0.5, Time: 2).Features());
    }

    [Theory]
    [InlineData("u_t = p*u_xx + x^2*u + sin(t)", true)]
    [InlineData("u_t = u*u_x", false)]
    [InlineData("u_t = u_xx + sign(u)", false)]
    public void Linear_equations_are_marked(string equation, bool isLinear) =>
        Assert.Equal(isLinear, Periodic(equation).Shape.Groups[0].IsLinear);

    [Theory]
    [InlineData("diff(x*u_x, x)", "u 2")]
    [InlineData("diff(if(t < 1, 1, 2)*u_x, x)", "u 2")]
    [InlineData("diff(|u|*u + f(x)*u, x)", "u 1")]
    [InlineData("x*u_xx + diff(|x|*u_x, x)", "u 2")]
    [InlineData("diff(f(u)*u_x, x)", "u 1 pair, flux 1 pair")]
    [InlineData("(p*u_xx - diff(sign(x)*u, x) + 2*diff(u*u_x, x))/x", "u 1 pair, flux 1 pair")]
    [InlineData("diff(max(u, 0)^2, x, 2)", "u 1 pair, flux 1 pair")]
    [InlineData("diff(sign(x)*u, x) + u_x", "u 0, flux 1")]
    [InlineData("-laplacian(|x|*u_xx) + u_xx", "u 2, flux 2")]
    public void A_flux_is_named_only_where_the_product_rule_may_fail(string right, string unknowns) => Assert.Equal(
        unknowns,
        string.Join(", ", Periodic($"u_t = {right}").Shape.Unknowns.Select(unknown =>
            $"{unknown.Name} {unknown.SpaceOrder}{(unknown.InFluxPair ? " pair" : "")}")));

    [Fact]
    public void A_flux_that_holds_two_slopes_leaves_each_field_a_partner()
    {
        ModelShape shape = Build.Problem("""
            [Equation("v_t = diff(v_x - v*u_x, x)"), Equation("u_t = diff(|x|*u_x, x)"), Equation("w_t = diff(|x|*(v_x + u_x + w_x), x)")]
            [Domain("x in [0, 1]", Periodic = true), Initial("u = 0"), Initial("v = 0"), Initial("w = 0")]
            """).Model().Shape;
        Assert.Equal(Enumerable.Repeat((1, true), 6), shape.Unknowns.Select(unknown => (unknown.SpaceOrder, unknown.InFluxPair)));
    }

    [Fact]
    public void A_condition_on_what_is_carried_reads_its_flux()
    {
        Model model = Build.Problem("""
            [Equation("u_t + diff(if(x < 0.5, 4, 2)*u, x) = 0"), Domain("x in [0, 1]"), Initial("u = 0"), Boundary("x = 0", "u = 1")]
            """).Model();
        Assert.Equal([new Slot(1, 0, 0)], model.Shape.Groups[1].Slots);
        Assert.Equal([(12.0 / 4) - 1], new Probe(model, _ => 12).Residual(group: 1));
    }

    [Fact]
    public void Each_field_gets_the_equation_that_suits_it()
    {
        ModelShape shape = Build.Problem("""
            [Unknowns("a", "b", "c", "d"), Domain("x in [0, 1]", Periodic = true), Initial("a = 0"), Initial("b = 0")]
            [Equation("d = c + a"), Equation("c_xx = d + b"), Equation("a_t + b_t = c"), Equation("a_t = b_xx")]
            """).Model().Shape;
        Assert.Equal(["a_t = b_xx", "a_t + b_t = c", "c_xx = d + b", "d = c + a"], shape.Groups[0].Equations);
    }

    [Fact]
    public void Start_values_may_use_each_other()
    {
        Model model = Build.Problem("""
            [Unknowns("u", "v", "w(t)"), Domain("x in [0, 1]", Periodic = true), Equation("u_tt = v"), Equation("v = u_xx"), Equation("w' = 1")]
            [Guess("v = u_t + w"), Initial("u_t = u_x"), Initial("w = u(0.5, t)"), Initial("u = x^2 + t")]
            """).Model();
        Assert.Equal(["u", "v", "u_t", "w"], model.Shape.Unknowns.Select(unknown => unknown.Name));
        Assert.Equal([19, 16.25, 6, 10.25], new Probe(model, _ => 0, X: 3, Time: 10).Start());
    }

    [Theory]
    [InlineData("u_t = u_xx", "", "0 u, 1 u")]
    [InlineData("u_t = u_xx", """[Boundary("x = 0", "u_x = 1")]""", "0 u_x, 1 u")]
    [InlineData(
        "u_t = u_xx", """[Unknowns("u", "w(t)"), Exact("w = 1"), Boundary("x = 1", "u_x = w"), Boundary("x = 1", "u = w")]""",
        "0 u, 1 u, 1 u_x")]
    [InlineData("u_t = v_x", """[Equation("v_t = u_x - 1"), Exact("v = 0")]""", "0 u, 1 v")]
    [InlineData("u_t + p*u_x = p", "", "0 u")]
    [InlineData("u_t - p*u_x = -p", "", "1 u")]
    [InlineData("u_t + u_xxx = 0", "", "0 u, 1 u, 1 u_x")]
    [InlineData("u_tt + u_xxxx = 0", """[Boundary("x = 1", "u_xx = 0")]""", "0 u, 0 u_x, 1 u, 1 u_xx")]
    public void An_exact_form_supplies_the_conditions_that_are_left_out(string equation, string given, string conditions)
    {
        Model model = Build
            .Problem($"""[Equation("{equation}"), Domain("x in [0, 1]"), Exact("u = x")]{given}""", "double p => 2;")
            .Clean()
            .Model();
        IEnumerable<string> found = model.Shape.Groups.Index().Skip(1)
            .SelectMany(group => group.Item.Equations.Select(text => $"{model.Place(group.Index)} {text.Split(' ')[0]}"));
        Assert.Equal(conditions, string.Join(", ", found.Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void An_exact_form_with_parameters_is_left_for_the_solve_to_check()
    {
        Model model = Build.Problem("""[Equation("u' = -p*u"), Initial("u = 2"), Exact("u = exp(-t)")]""", "double p => 3;").Clean().Model();
        Assert.Equal(["u' = -p*u", "initial value u = 2"], model.Shape.ExactChecks);
        Assert.Equal([2, 4, -1, 3], new Probe(model, _ => 0).ExactDefects());
    }

    private static Model Periodic(string equation) => Build.Problem(
        $"""[Equation("{equation}"), Domain("x in [0, 1]", Periodic = true), Initial("u = 1")]""", "double p => 0.5; double F(double x) => x;")
            .Clean()
            .Model();
}
