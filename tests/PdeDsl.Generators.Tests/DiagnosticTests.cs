using Microsoft.CodeAnalysis;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Tests;

public class DiagnosticTests
{
    private const string Members = """
        public double Diffusivity => 1; public double Ab => 1; public double A_b => 2; public string Label => "";
        public const int None = 0; double Source(double x) => x; int Count(string s) => 0;
        """;

    private const string Rod = """[Domain("x in [0, 1]")]""";
    private const string Square = """[Domain("x in [0, 1]"), Domain("y in [0, 1]")]""";
    private const string Poisson = """[Equation("laplacian(u) = 1")]""";
    private const string Start = """[Initial("u = x")]""";
    private const string Ends = """[Boundary("u = 0")]""";
    private const string Heat = """[Equation("u_t = u_xx")]""";

    public static TheoryData<string, int, string> Equations => new()
    {
        { "u_t = u_xx «+»", 1, "ends" },
        { "u_t = u_xx + «*» u", 1, "'*'" },
        { "u_t = u_xx «$» u", 1, "'$'" },
        { "u_t = u_xx + «1e999»", 1, "too large" },
        { "u_t = u_xx + if(«u», 1, 0)", 1, "not a condition" },
        { "u_t = u_xx + if(x «==» 0, 1, 0)", 1, "Compare" },
        { "u_t = 2*«(»u_xx + u", 2, "')'" },
        { "u_t = u_xx + u«)»", 2, "closes nothing" },
        { "u_t = u_xx + «|»u", 2, "'|'" },
        { "u_t = u_xx + «2u»", 3, "'2*u'" },
        { "u_t = u_xx + (1 - u«)(»1 + u)", 3, "')*('" },
        { "u_t = u_xx + «u(»1 - u)", 3, "'u*('" },
        { "u_t = u_xx + «diffusivity(»1 - u)", 3, "'diffusivity*('" },
        { "u_t = u_xx + «sin x»", 3, "brackets" },
        { "u_t = «1,5»*u_xx", 4, "'1.5'" },
        { "u_t = u_xx + exp(«0,5»*u)", 4, "'0.5'" },
        { "u_t = u_xx + «u^2^3»", 5, "'(u^2)^3' or 'u^(2^3)'" },
        { "u_t = u_xx + «u²**3»", 5, "'(u²)**3'" },
        { "u_t = u_xx + if(0 < «x» < 0.5, 1, 0)", 5, "'and'" },
        { "«u_t - u_xx»", 7, "no '='" },
        { "u_t = u_xx «=» 0", 7, "second '='" },
        { "u_t = «difusivity»*u_xx + difusivity", 8, "'Diffusivity'" },
        { "u_t = «uxx»", 8, "'u_xx'" },
        { "u_t = u_xx + «πx»", 8, "'pi'" },
        { "u_t = u_xx + «diffusivityu»*u", 8, "'Diffusivity'" },
        { "u_t = u_xx + «i»*u", 8, "" },
        { "u_t = u_xx + «growth»", 8, "Add a property" },
        { "u_t = u_xx + «sine»(x)", 9, "'sin'" },
        { "u_t = u_xx + «sorce»(x)", 9, "'Source'" },
        { "u_t = u_xx + «atan2(x)»", 10, "atan2(y, x)" },
        { "u_t = u_xx + «source(x, t)»", 10, "2 arguments" },
        { "u_t = u_xx + «u(0.5)»", 10, "u(x, t)" },
        { "u_t = «ab»*u_xx", 11, "'Ab' or 'A_b'" },
        { "u_t = u_xx + «u_yy»", 14, "u_yy" },
        { "u_t = «u''»", 14, "prime" },
        { "u_t = diff(u_x, «y»)", 14, "'y'" },
        { "u_t = diff(u, x, «diffusivity»)", 14, "build time" },
        { "u_t = «u_xxxxxxxxx»", 14, "8 at most" },
        { "«u_t = diff(u_xxxx, x, 3)»", 14, "above order 6" },
        { "u_t = u_xx + «Diffusivity_x»", 14, "parameter" },
        { "u_t = «label»*u_xx", 15, "string" },
        { "u_t = «source»*u_xx", 15, "is a function" },
        { "u_t = u_xx + «count»(x)", 15, "cannot be called" },
        { "u_t = u_xx + «dn»(u)", 17, "[Boundary]" },
        { "«u_t = u_xx + diff(heaviside(u), t)»", 28, "unknown of its own" },
        { "«u_t = x*u_xx + diff(if(x < 0.5, 1, 2)*u_x, x)»", 28, "one diff" },
        { "«u_t = u_xx + u*diff(sign(x - 0.5), x)»", 28, "jump" },
        { "u_t = u_xx + integral(u(s, t), «2*s», 0, 1)", 7, "variable of an integral" },
        { "u_t = u_xx + integral(«u», s, 0, 1)", 17, "'u(s)'" },
        { "caputo(u, t, «x») = u_xx", 17, "fractional order" },
        { "caputo(«if(t < 1, u, 0)», t, 0.5) = u_xx", 28, "jump" },
        { "u_t = u_xx + caputo(u, «x», 0.5)", 32, "by 't'" },
        { "caputo(«caputo(u, t, 0.5)», t, 0.5) = u_xx", 32, "unknown of its own" },
        { "«diff(caputo(u, t, 0.5), t)» = u_xx", 32, "unknown of its own" },
        { "«u_t = u_xx + u_xxx(1 - x, t)»", 32, "so high a derivative" },
        { "u_t = u_xx + «u(x, t - 1)»", 35, "before the start" },
        { "u_t = u_xx + «u(x + 0.5, t)»", 35, "outside the domain" },
        { "u_t = u_xx + integral(«u(s, t)», s, 0, 2)", 35, "outside the domain" },
        { "u_t = u_xx + «u(x, t + 1)»", 36, "later time" },
        { "u_t = u_xx + integral(«u(x, s)», s, t, t + 1)", 36, "later time" },
        { "«caputo(u, t, -0.5)» = u_xx", 37, "above 0" },
        { "«caputo_fabrizio(u, t, 1.5)» = u_xx", 37, "at most 1" },
        { "u_t + «fractal_fractional(u, t, 1, 0.5)» = u_xx", 37, "below 1" },
        { "u_t = u_xx + «integral(u(x, s)/(t - s), s, 0, t)»", 38, "above -1" },
        { "u_t = u_xx + «integral(u(s, t)*(x - s)^(-1.5), s, 0, x)»", 38, "-1.5" },
        { "u_t = u_xx + u(«2», t)", 25, "[0, 1]" },
        { "u_t = u_xx + 2*(«u/None»)", 33, "division by zero" },
    };

    public static TheoryData<string, int, string> Problems => new()
    {
        { """[Equation("u' = w"), Initial("u = 1"), Control("w"), Minimize("«u^2 + w^2»")]""", 39, "one finite number" },
        { """[Equation("u' = w"), Initial("u = 1"), Control("«w»")]""", 39, "Add a [Minimize]" },
        { """[Equation("u' = w"), Initial("u = 1"), Control("w in [«1, 0»]"), Minimize("u(1)^2")]""", 39, "smaller first" },
        { $"""{Heat}{Start}{Ends}[Domain("«x = 0..1»")]""", 7, "x in [0, 1]" },
        { $"""{Heat}{Start}{Ends}[Domain("x in [0, «1,5»]")]""", 4, "1.5" },
        { $"""[Equation("u' = -u"), Initial("u = 1"), Domain("«t» in [0, 1]")]""", 7, "until" },
        { $"""{Heat}{Rod}{Ends}[Initial("«u(x, 0)» = x")]""", 7, "unknown alone" },
        { $"""{Heat}{Rod}{Start}{Ends}[Boundary("«t» = 0", "u = 1")]""", 7, "[Initial]" },
        { $"""{Heat}{Rod}{Start}{Ends}[Unknowns("«u, v»")]""", 7, "one unknown" },
        { $"""{Heat}{Rod}{Start}{Ends}[Let("«f(x)» = x")]""", 7, "method" },
        { $"""{Heat}{Rod}{Start}{Ends}[Let(«""»)]""", 7, "empty" },
        { $"""{Heat}{Rod}{Start}[Boundary("u = «ambient»")]""", 8, "ambient" },
        { $"""{Heat}{Rod}{Ends}[Let("k = x"), Initial("u = «k(x)»")]""", 9, "without brackets" },
        { """[Equation("«e»' = -e"), Initial("e = 1")]""", 11, "[Unknowns]" },
        { $"""{Heat}{Rod}{Ends}{Start}[Initial("«u» = 1")]""", 12, "two [Initial]" },
        { $"""{Heat}{Rod}{Ends}{Start}[Let("k = 1"), Let("«k» = 2")]""", 12, "two [Let]" },
        { $"""{Heat}{Rod}{Ends}{Start}[Unknowns("u", "«u»")]""", 12, "already" },
        { $"""{Heat}{Rod}{Ends}{Start}[Unknowns(["u", "«x»"])]""", 12, "already" },
        { $"""{Heat}{Rod}{Ends}{Start}[Let("rate = 2*scale"), Let("scale = «rate»/2"), Let("more = rate")]""", 13, "'scale' and 'rate'" },
        { $"""{Heat}{Rod}{Ends}[Initial("«u» = 2*u")]""", 13, "itself" },
        { $"""{Heat}{Start}{Ends}[Domain("x in [0, «1 + t»]")]""", 17, "fixed" },
        { $"""{Heat}{Rod}{Start}[Boundary("x = 0", "u = 0"), Boundary("x = 0.5", "«dn»(u) = 0")]""", 17, "inner point" },
        { $"""[Equation("u_xx = u"), Boundary("u = 1"), Guess("u = «t»")]{Rod}""", 17, "steady" },
        { """[Unknowns("u", Complex = true), Equation("u' = max(«u», 0)"), Initial("u = 1")]""", 18, "abs" },
        { """[Equation("«u' = v»"), Initial("u = 1"), Initial("v = 1")]""", 19, "1 equation for 2 unknowns (u, v)" },
        { $"""[Unknowns("u", "w(t)"), Equation("«u_t = u_xx + w»")]{Rod}{Start}{Ends}""", 19, "(w)" },
        { """[Equation("u' = u"), Equation("«u' = 2*u»"), Initial("u = 1")]""", 20, "2 equations for 1 unknown" },
        { $"""[Equation("«u_t = u_xx»")]{Rod}{Ends}""", 21, "initial" },
        { $"""[Equation("«u_tt = u_xx»")]{Rod}{Start}{Ends}""", 21, "u_t = ..." },
        { $"""{Heat}{Rod}{Start}{Ends}[Initial("«u_t» = 0")]""", 22, "order 1" },
        { """[Equation("u' = v"), Equation("v = -u"), Initial("u = 1"), Initial("«v» = 1")]""", 22, "[Guess]" },
        { $"""[Equation("u'' = u"), Initial("«u = 1»")]{Rod}{Ends}""", 22, "[Boundary]" },
        { $"""{Heat}[Domain("«x in [0, 1]»")]{Start}[Boundary("x = 0", "u = 0")]""", 23, "x = 1" },
        { $"""[Equation("u_t + u_x = 0"), Boundary("«u = 0»")]{Rod}{Start}""", 24, "takes 1 boundary condition" },
        { $"""{Heat}{Start}[Domain("x in [0, 1]", Periodic = true), Boundary("«u = 0»")]""", 24, "periodic" },
        { $"""{Heat}{Rod}{Start}[Boundary("x = 0", "u = 0"), Boundary("x = «2»", "u = 0")]""", 25, "x = 2" },
        { $"""{Heat}{Start}{Ends}[Domain("x in [«1, 0»]")]""", 26, "smaller first" },
        { """[Unknowns("u", "v", "w"), Equation("u' = v + w"), Equation("u = t"), Equation("«u^2 = 1»"), Initial("u = 1")]""", 27, "determine" },
        { $"""{Heat}{Rod}{Start}[Boundary("«1 = x»")]""", 27, "nothing about an unknown" },
        { $"""{Heat}{Rod}[Exact("«u» = exp(-2*t)*sin(x)")]""", 29, "u_t = u_xx" },
        { $"""{Heat}{Rod}{Ends}[Exact("«u» = exp(-t)*sin(x)")]""", 29, "at x = 1" },
        { $"""{Heat}{Rod}{Start}{Ends}[Domain("y in [0, 1]"), Domain("z in [0, 1]"), Domain("«w in [0, 1]»")]""", 32, "fourth" },
        { $"""{Poisson}{Square}{Ends}[Domain("«y» in [0, 2]")]""", 12, "two [Domain]s" },
        { $"""[Equation("«u''» + u_yy = 1")]{Square}{Ends}""", 14, "'x' or 'y'" },
        { $"""{Poisson}{Square}{Ends}[Region("«x < u»")]""", 17, "region" },
        { $"""{Poisson}{Rod}[Domain("«y in [0, 1]»"), Boundary("x = 0", "u = 0"), Boundary("x = 1", "u = 0")]""", 23, "y = 0" },
        { $"""{Poisson}{Square}[Region("«x^2 + y^2 >= 0.25»"), Boundary("x = 0", "u = 0")]""", 23, "x^2 + y^2" },
        { $"""[Equation("u_t + u_y = u_xx"), Boundary("«u = 0»")]{Square}{Start}""", 24, "inflow" },
        { $"""{Poisson}{Square}{Ends}[Boundary("«u = 1»")]""", 24, "too many at x = 0" },
        { $"""{Poisson}{Rod}{Ends}[Domain("y in [0, 1]", Periodic = true), Boundary("«y = 0»", "u = 0")]""", 24, "periodic" },
        { $"""{Poisson}{Square}{Ends}[Boundary("«y = 0.5»", "u = 1")]""", 25, "y = 1" },
        { $"""[Equation("«diff(if(x < y, 1, 2)*u_x, x) + u_yy = 1»")]{Square}{Ends}""", 28, "one coordinate" },
        { $"""[Equation("«laplacian(laplacian(u)) = 1»")]{Square}{Ends}""", 32, "2 at most" },
        { $"""[Equation("laplacian(u) = «u(0.5, y)»")]{Square}{Ends}""", 32, "read only at the place" },
        { $"""[Equation("laplacian(u) = «integral»(u, y, 0, 1)")]{Square}{Ends}""", 32, "two or three" },
        { $"""{Heat}{Square}{Start}{Ends}[Unknowns("u", "«w(t)»")]""", 32, "time alone" },
        { $"""{Heat}{Rod}{Start}{Ends}[Region("«x < 0.5»")]""", 32, "two dimensions only" },
    };

    public static TheoryData<string, int, string> Classes => new()
    {
        { """[Equation("u' = -u"), Initial("u = 1")] partial class P { public double «Rate» { get; init; } }""", 16, "'Rate'" },
        { """[Equation("u' = -u"), Initial("u = 1")] partial record P(double «Rate»);""", 16, "'Rate'" },
        { """[Let("k = 1")] partial class «P»;""", 19, "[Equation]" },
        { """[Equation("u' = -u"), Initial("u = 1")] class «P»;""", 30, "partial" },
        { """class «Outer» { [Equation("u' = -u"), Initial("u = 1")] partial class P; }""", 30, "'Outer'" },
        { """[Equation("u' = -u"), Initial("u = 1")] static partial class «P»;""", 31, "static" },
        { """[Equation("u' = -u"), Initial("u = 1")] file partial class «P»;""", 31, "file" },
        { """[Equation("u' = -u"), Initial("u = 1")] partial class P { int «Solution» => 1; }""", 31, "Rename" },
        { $$"""[Equation("u' = {{new string('(', 256)}}«(»u{{new string(')', 257)}}"), Initial("u = 1")] partial class P;""", 6, "256" },
    };

    [Theory]
    [MemberData(nameof(Equations))]
    public void A_mistake_in_an_equation_gives_one_error_at_its_characters(string equation, int id, string words) =>
        Check(
            $$"""[Equation("{{equation}}")]{{Rod}}{{Start}}{{Ends}} partial class P { {{Members}} double Use() => Solve(1).U(x: 0, t: 0); }""",
            id,
            words);

    [Theory]
    [MemberData(nameof(Problems))]
    public void A_mistake_in_a_problem_gives_one_diagnostic(string attributes, int id, string words) =>
        Check($"{attributes} partial class P;", id, words);

    [Theory]
    [MemberData(nameof(Classes))]
    public void A_mistake_in_a_class_gives_one_diagnostic(string source, int id, string words) => Check(source, id, words);

    [Theory]
    [InlineData("\"u'\\t=\\r\\n\\u03b1*\\x0075 + «ra\\u0074e»\"")]
    [InlineData("@\"u' =\n   α*u + «rate»\"")]
    [InlineData("\"\"\"u' = α*u + «rate»\"\"\"")]
    [InlineData("\"\"\"\n    u' = α*u\n\n      + «rate»\n    \"\"\"")]
    [InlineData("\"\"\"\"\r\n\tu' = α*u\r\n\t  + «rate» + u\r\n\t\"\"\"\"")]
    [InlineData("equation: \"u' = α*u + «rate»\"")]
    [InlineData("«\"u' = α*u\" + \" + rate\"»")]
    public void The_mark_falls_on_the_right_characters_in_any_literal(string literal) =>
        Check($$"""[Initial("u = 1")] partial class P; [Equation({{literal}})] partial class P { double Alpha => 1; }""", 8, "'rate'");

    [Fact]
    public void Named_arguments_are_followed_to_their_strings() =>
        Check(
            $"""{Heat}{Rod}{Start}[Boundary("x = 0", "u = 0"), Boundary(relation: "u = «hot»", place: "x = 1")] partial class P;""",
            8,
            "'hot'");

    [Fact]
    public void A_pragma_turns_off_a_warning_but_no_error()
    {
        static Diagnostic Find(string right) => Assert.Single(new Build($$"""
            #pragma warning disable
            [Equation("u' = {{right}}"), Initial("u = 1")] partial record P(double Spare);
            """).Findings);
        Assert.Equal((true, false), (Find("-u").IsSuppressed, Find("2u").IsSuppressed));
    }

    [Fact]
    public void Separate_mistakes_are_all_reported()
    {
        Build build = Build.Problem($"""[Equation("u_t = u_xx + 2u"), Initial("u = sine(x)")]{Rod}{Ends}""");
        Assert.Equal(["PDE0003", "PDE0009"], build.Findings.Select(finding => finding.Id));
    }

    [Fact]
    public void Every_kind_of_mistake_has_a_test_and_an_entry_in_the_docs()
    {
        IEnumerable<int> tested = Equations.Concat(Problems).Concat(Classes).Select(row => (int)row[1]);
        Assert.Equal([Mistake.GeneratorFault], Enum.GetValues<Mistake>().Except(tested.Cast<Mistake>()));
        string page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Pages", "diagnostics.md"));
        Assert.Equal(
            Enum.GetValues<Mistake>().Select(mistake => $"## {Descriptors.Id(mistake)}"),
            page.Split('\n').Where(line => line.StartsWith("## PDE", StringComparison.Ordinal)));
    }

    private static void Check(string source, int id, string words)
    {
        var marked = Marked.Read(source);
        var build = new Build(marked.Source);
        Diagnostic finding = Assert.Single(build.Findings);
        Assert.True(finding.Id == $"PDE{id:0000}" && Build.Message(finding).Contains(words), finding.ToString());
        Assert.Equal(source, marked.Show(finding.Location.SourceSpan));
        Assert.Equal(id is 16 or 29 ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error, finding.Severity);
        Assert.Empty(build.Complaints);
    }
}
