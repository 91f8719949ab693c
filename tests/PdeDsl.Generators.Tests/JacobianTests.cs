using System.Numerics;
using PdeDsl.CompilerServices;

namespace PdeDsl.Generators.Tests;

public class JacobianTests
{
    private const string Frame = """[Unknowns("u", "v"), Domain("x in [0, 1]", Periodic = true), Initial("u = 0"), Initial("v = 0")]""";

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 4)]
    [InlineData(3, 6)]
    public void Random_equations_have_the_values_and_slopes_of_an_independent_evaluation(int seed, int depth)
    {
        var random = new Random(seed);
        string[] names = ["u", "u_x", "v", "v_x", "x", "t"];
        Slot[] slots = [new(0, 0, 0), new(0, 1, 0), new(1, 0, 0), new(1, 1, 0)];
        RandomExpression[][] systems = [.. Enumerable.Range(0, 90 / depth).Select(_ =>
            new[] { RandomExpression.Make(random, names, depth), RandomExpression.Make(random, names, depth) })];
        var build = new Build(string.Concat(systems.Select((system, index) =>
            $$"""
            {{Frame}} [Equation("{{system[0].Text}} = u_t"), Equation("{{system[1].Text}} = v_t")]
            partial class P{{index}} { {{RandomExpression.Members}} }
            """)));
        foreach ((int index, RandomExpression[] system) in systems.Index())
        {
            double[] values = [.. names.Select(_ => (2 * random.NextDouble()) - 0.7)];
            var probe = new Probe(
                build.Model($"P{index}"), slot => slot.TimeOrder > 0 ? 0 : values[Array.IndexOf(slots, slot)], values[4], values[5]);
            foreach ((int equation, RandomExpression expression) in system.Index())
            {
                Near(expression.Value(values), probe.Residual()[equation], 1e-12, expression.Text);
                Assert.All(
                    slots.Index(),
                    slot => Near(expression.Slope(values, slot.Index), probe.Partial(equation, slot.Item), 1e-6, expression.Text));
            }
        }
    }

    [Fact]
    public void Total_derivatives_of_random_expressions_follow_the_chain_rule()
    {
        var random = new Random(4);
        RandomExpression[] expressions = [.. Enumerable.Range(0, 30).Select(_ => RandomExpression.Make(random, ["u", "x", "t"], 4))];
        Model model = Build.Problem(
            $"""{Frame} [Equation("u_t = u_x"), Equation("v_t = u")]"""
                + string.Concat(
                    expressions.Select((f, index) => $"""[Let("a{index} = diff({f.Text}, x)"), Let("b{index} = diff({f.Text}, t)")]""")),
            RandomExpression.Members).Model();
        double[] at = [0.43, 0.27, 0.81];
        var probe = new Probe(model, slot => slot.SpaceOrder > 0 ? 1.3 : slot.TimeOrder > 0 ? -0.6 : at[0], at[1], at[2]);
        foreach ((int index, RandomExpression f) in expressions.Index())
        {
            Near((1.3 * f.Slope(at, 0)) + f.Slope(at, 1), probe.Output(2 * index)[0], 1e-6, f.Text);
            Near((-0.6 * f.Slope(at, 0)) + f.Slope(at, 2), probe.Output((2 * index) + 1)[0], 1e-6, f.Text);
        }
    }

    [Fact]
    public void Complex_expressions_have_the_values_and_slopes_of_complex_arithmetic()
    {
        Complex c = new(0.4, -1.1), i = Complex.ImaginaryOne;
        (string Text, Func<Complex, Complex> Value)[] forms =
        [
            ("i*abs(u)^2*u", u => i * u.Magnitude * u.Magnitude * u), ("u^5/(c + u)^2", u => Complex.Pow(u, 5) / ((c + u) * (c + u))),
            ("exp(i*u) + conj(u)*re(u) - im(u*c)", u => Complex.Exp(i * u) + (Complex.Conjugate(u) * u.Real) - (u * c).Imaginary),
            ("sin(u)*cos(c*u)", u => Complex.Sin(u) * Complex.Cos(c * u)),
            ("sinh(u) - cosh(u)^2", u => Complex.Sinh(u) - (Complex.Cosh(u) * Complex.Cosh(u))),
            ("tanh(u) + 2*tan(u) + sech(u)", u => Complex.Tanh(u) + (2 * Complex.Tan(u)) + (1 / Complex.Cosh(u))),
            ("ln(u) + sqrt(u) + log10(c)", u => Complex.Log(u) + Complex.Sqrt(u) + Complex.Log10(c)),
            ("u^c + 2^u + u^-1.5 + |u|^0.7", u =>
                Complex.Pow(u, c) + Complex.Pow(2, u) + Complex.Pow(u, -1.5) + Math.Pow(u.Magnitude, 0.7)),
            ("if(re(u) < 0, c*u, i)", u => u.Real < 0 ? c * u : i),
        ];
        var build = new Build(string.Concat(forms.Select((form, index) => $$"""
            [Unknowns("u", Complex = true), Equation("{{form.Text}} = u_t"), Initial("u = 1")]
            partial class P{{index}} { public System.Numerics.Complex C => new(0.4, -1.1); }
            """)));
        Complex at = new(-0.6, 0.8);
        foreach ((int index, (string text, Func<Complex, Complex> value)) in forms.Index())
        {
            var probe = new Probe(build.Model($"P{index}"), slot => slot.TimeOrder > 0 ? 0 : slot.Unknown == 0 ? at.Real : at.Imaginary);
            Near(value(at).Real, probe.Residual()[0], 1e-13, text);
            Near(value(at).Imaginary, probe.Residual()[1], 1e-13, text);
            foreach ((int part, Complex step) in new[] { 1e-6, 1e-6 * i }.Index())
            {
                Complex slope = (value(at + step) - value(at - step)) / 2e-6;
                Near(slope.Real, probe.Partial(0, new(part, 0, 0)), 1e-7, text);
                Near(slope.Imaginary, probe.Partial(1, new(part, 0, 0)), 1e-7, text);
            }
        }
    }

    [Theory]
    [InlineData("u_t = diff(u^p, x, 2) + ln(u)")]
    [InlineData("(1 + x)*u_t = diff(sqrt(u)*u_x, x)")]
    [InlineData("u_t = diff((1 + u_x^2)^-0.5*u_x*u, x)")]
    public void Smoothed_equations_have_the_slopes_of_their_own_residuals(string equation)
    {
        Model model = Build
            .Problem($"""[Equation("{equation}"), Domain("x in [0, 1]", Periodic = true), Initial("u = 1")]""", "double p => 1.5;")
            .Model();
        double Value(Slot slot) => -0.2 + (0.5 * slot.SpaceOrder) + slot.TimeOrder;
        var probe = new Probe(model, Value, X: 0.3, Floor: 0.1);
        double Moved(Slot moved, double step) => (probe with { Slots = slot => Value(slot) + (slot == moved ? step : 0) }).Residual()[0];
        Assert.Contains(model.Shape.Guards, guard => guard.Kind == GuardKind.Diffusivity);
        Assert.All(
            model.Shape.Groups[0].Slots, slot =>
                Near((Moved(slot, 1e-6) - Moved(slot, -1e-6)) / 2e-6, probe.Partial(0, slot), 1e-7, equation));
    }

    [Fact]
    public void A_system_too_long_for_one_method_has_the_same_values()
    {
        const int count = 30;
        string total = string.Join(" + ", Enumerable.Range(0, count).Select(k => $"y{k}"));
        Build build = Build.Problem($"""[Let("total = {total}")]""" + string.Concat(Enumerable.Range(0, count)
            .Select(k => $"""[Equation("y{k}*sin(total) + {k}*p*y{(k + 1) % count} = y{k}_t"), Initial("y{k} = 1")]""")), "double p => 2;");
        var probe = new Probe(build.Clean().Model(), slot => slot.TimeOrder > 0 ? 0 : 0.01 * slot.Unknown);
        double sum = 0.01 * count * (count - 1) / 2;
        Assert.Contains("ResidualPart1", build.Sources[0]);
        Near((0.07 * Math.Sin(sum)) + (14 * 0.08), probe.Residual()[7], 1e-12, "residual");
        Near(Math.Sin(sum) + (0.29 * Math.Cos(sum)), probe.Partial(29, new(29, 0, 0)), 1e-12, "diagonal");
        Near((0.29 * Math.Cos(sum)) + 58, probe.Partial(29, new(0, 0, 0)), 1e-12, "corner");
    }

    private static void Near(double expected, double actual, double tolerance, string text) =>
        Assert.True(Math.Abs(expected - actual) <= tolerance * (1 + Math.Abs(expected)), $"{text}: expected {expected}, found {actual}");
}
