namespace Papers;

[Equation("u = e*x + 1 - integral((x + s)*exp(u(s)), s, 0, 1)"), Unknowns("u"), Domain("x in [0, 1]"), Exact("u = x")]
internal sealed partial class ExponentialFredholm;

[Equation("u = exp(x + 1) - integral(exp(x - 2*s)*u(s)^3, s, 0, 1)"), Unknowns("u"), Domain("x in [0, 1]"), Exact("u = exp(x)")]
internal sealed partial class CubicFredholm;

[Equation("u = integral(if(s <= x, -s*(1 - x), -x*(1 - s))*exp(u(s)), s, 0, 1)"), Unknowns("u"), Domain("x in [0, 1]")]
[Let("c = 1.336055694906108149"), Exact("u = -ln(2) + 2*ln(c/cos(c*(x - 1/2)/2))")]
internal sealed partial class GreensKernel;

[Equation("u = 3/2 - exp(-2*x)/2 - integral(u(s)^2 + u(s), s, 0, x)"), Unknowns("u"), Domain("x in [0, 1]"), Exact("u = exp(-x)")]
internal sealed partial class QuadraticVolterra;

[Equation("u = 1 + sin(x)^2 - 3*integral(sin(x - s)*u(s)^2, s, 0, x)"), Unknowns("u"), Domain("x in [0, 1]"), Exact("u = cos(x)")]
internal sealed partial class ConvolutionVolterra;

internal sealed class Shahsavaran2021() : Paper(
    "shahsavaran-2021",
    "Shahsavaran (2021), Application of Newton-Cotes quadrature rule for nonlinear Hammerstein integral equations",
    """
    Published figures near 1e-9 carry the rounding of ten-digit arithmetic. Table 3 is a maximum over tenths, not a supremum, and the method
    diverges on that kernel. Tables 6 and 7 cannot come from the method, which is exact on their equations, and are left out.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        Rule(1, new ExponentialFredholm(), 2, ErrorAtPlace(0, 1.7e-3)),
        Rule(1, new ExponentialFredholm(), 4, ErrorAtPlace(0, 3.8e-6), ErrorAtPlace(1, 9.6e-7)),
        Rule(1, new ExponentialFredholm(), 6, ErrorAtPlace(0, 6e-9), ErrorAtPlace(1, 2e-9)),
        Rule(2, new CubicFredholm(), 2, ErrorAtPlace(0.9, 2.3e-4)),
        Rule(2, new CubicFredholm(), 4, ErrorAtPlace(0.5, 2.3e-7), ErrorAtPlace(0.9, 3.4e-7)),
        Rule(2, new CubicFredholm(), 6, ErrorAtPlace(0.9, 1e-9)),
        Rule(3, new GreensKernel(), 5, OverTenths(5.94e-3)),
        Rule(3, new GreensKernel(), 9, OverTenths(2.19e-3)),
        Rule(4, new QuadraticVolterra(), 1, OverTenths(0.1174)),
        Rule(4, new QuadraticVolterra(), 3, OverTenths(5.235e-4)),
        Rule(4, new QuadraticVolterra(), 5, OverTenths(3.829e-6)),
        Rule(4, new QuadraticVolterra(), 7, OverTenths(2.02e-8)),
        Rule(4, new QuadraticVolterra(), 9, OverTenths(1e-10)),
        Rule(5, new ConvolutionVolterra(), 3, ErrorAtPlace(0.2, 4.6e-3)),
        Rule(5, new ConvolutionVolterra(), 5, ErrorAtPlace(0.2, 8.4e-5)),
        Rule(5, new ConvolutionVolterra(), 7, ErrorAtPlace(0.2, 8.4e-7)),
        Rule(5, new ConvolutionVolterra(), 9, ErrorAtPlace(0.2, 6.3e-9), ErrorAtPlace(1, 2.1e-9)),
    ];

    private static Figure OverTenths(double published) =>
        new("max error at tenths", published, solution => solution.Errors(at: Enumerable.Range(0, 11).Select(tenths => tenths / 10.0)).Max);

    private static Run Rule(int table, IProblem problem, int degree, params Figure[] figures) =>
        new($"Table {table}", problem, 0, new(Space.NewtonCotes(degree)), figures);
}
