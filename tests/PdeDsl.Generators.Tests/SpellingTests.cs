using System.Globalization;
using PdeDsl.CompilerServices;

namespace PdeDsl.Generators.Tests;

public class SpellingTests
{
    private const string Members = """
        public double Alpha => 0.5; public double DEff => 3; public double E => 100; public double Gamma => 5; public double @class => 7;
        public double u_t => 11; public double K1 => 13; public const int Zero = 0; public decimal Price => 0.25m; public float β => 1.5f;
        private double _rate => 1; public double Rate => 17;
        """;

    // With u = 2, u_x = 3, u_xx = 4 and x = 0.5.
    private static readonly (string Text, double Value)[] Spellings =
    [
        ("-u^2", -4), ("1/2*u", 1), ("u^-1", 0.5), ("2^-u", 0.25), ("- -u", 2), ("+u", 2), ("8/u/2", 2), ("10 - u - 3", 5),
        ("[u + 1]*2", 6), ("α·u − u²", -3), ("u³×2÷4", 4), ("u⁻²", 0.25), ("u**3", 8), ("u.*u./4.^2", 0.25), ("1./u", 0.5),
        ("pow(u, 3)", 8), ("|1 - u|", 1), ("||u - 5| - 4|*|u|", 2), ("2.*u + .5 + 1E1 + 2e+0 + 5e−1", 17),
        ("cos(π) + ln(e) + log(e^2)", 2), ("log10(1000)", 3), ("E", 100), ("d_eff + ALPHA", 3.5), ("gamma*gamma(u + 2)", 30), ("class", 7),
        ("u_t", 11), ("k_1 + k₁", 26), ("price + beta", 1.75), ("rate", 17), ("u\u00a0+\u2009\u200b1\r\n\t+ 1", 4),
        ("if(x ≤ 0.5 and u ≥ 2, 1, 0)", 1), ("if(x < 0.5 or (u > 2 && x > 0), 1, 0)", 0), ("(u > 1)*3", 3), ("if(Zero > 0, 1/Zero, 2)", 2),
        ("min(u, 5, 1) + max(u, x)", 3), ("heaviside(x - 0.5)", 0.5), ("arctan(1)*4/pi", 1), ("diff(u, x, 2)", 4), ("laplacian(u)", 4),
        ("diff(u^2, x, x)", 34), ("diff(x*u, x)", 3.5), ("diff(u, x, 0)", 2), ("re(u) + im(u) + conj(u)", 4), ("besselj(0, 0*u)", 1),
    ];

    [Fact]
    public void Each_spelling_means_what_it_does_where_it_comes_from()
    {
        Model model = Build.Problem(
            """[Equation("u'' = u"), Domain("x in [0, 1]"), Boundary("u == 1")]"""
                + string.Concat(Spellings.Select((spelling, index) => $"[Let({Build.Quote($"s{index} = {spelling.Text}")})]")),
            Members).Clean().Model();
        var probe = new Probe(model, slot => 2 + slot.SpaceOrder, X: 0.5);
        Assert.All(Spellings.Index(), row => Assert.Equal(row.Item.Value, probe.Output(row.Index)[0], 1e-12));
    }

    [Theory]
    [InlineData("""[Equation("(2*u′)′ = u″ + 1"), Domain("x in [0, 1]"), Boundary("u = 1")]""", "u", 2, 0)]
    [InlineData("""[Equation("θ_ττ = 1"), Domain("τ ∈ [0, 1]"), Boundary("theta = 1")]""", "θ", 2, 0)]
    [InlineData("""[Equation("c_in_t = c_in_z_1z_1"), Domain("z_1 in [0, 1]"), Initial("c_in = 1"), Boundary("1 = c_in")]""", "c_in", 2, 1)]
    [InlineData("""[Equation("diff(x, t) = -x"), Initial("x = 1")]""", "x", 0, 1)]
    [InlineData("""[Unknowns("e"), Equation("e' = -e"), Initial("e = 1")]""", "e", 0, 1)]
    [InlineData("""[Equation("i' = -i"), Initial("i = 1")]""", "i", 0, 1)]
    [InlineData(
        """[Equation("double_t = double_intint"), Domain("int in [0, 1]"), Initial("double = 1"), Boundary("dn(double) = 0")]""",
        "double",
        2,
        1)]
    public void Unknowns_and_their_derivatives_are_recognised(string attributes, string name, int spaceOrder, int timeOrder)
    {
        ModelShape shape = Build.Problem(attributes).Clean().Model().Shape;
        Assert.Equal(
            (name, spaceOrder, timeOrder),
            (Assert.Single(shape.Unknowns).Name, shape.Unknowns[0].SpaceOrder, shape.Groups[0].Slots.Max(slot => slot.TimeOrder)));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public void The_output_does_not_depend_on_the_culture(string culture)
    {
        static string Generate() => Build.Problem(
            """[Equation("i_t = 1.5e-7*i_xx - INDEX*sin(-2.5*i)^0.5"), Domain("x in [-1.5, 1234.5]"), Initial("i = 1"), Boundary("i = -0.5")]""",
            "public double index => 1;").Clean().Sources[0];
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            string invariant = Generate();
            CultureInfo.CurrentCulture = Find(culture);
            Assert.Equal(invariant, Generate());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    // A machine without culture data still gets a decimal comma and an unusual minus sign.
    private static CultureInfo Find(string name)
    {
        var culture = (CultureInfo)(Array.Find(CultureInfo.GetCultures(CultureTypes.AllCultures), known => known.Name == name)
            ?? CultureInfo.InvariantCulture).Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        return culture;
    }
}
