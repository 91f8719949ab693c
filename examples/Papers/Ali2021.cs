namespace Papers;

[Equation("u_t + alpha*u^m*u_x - u_xx = gamma*u*(1 - u^m)")]
[Let("k = -alpha*m/(2*(1 + m))"), Let("c = alpha/(1 + m) + gamma*(1 + m)/alpha")]
[Domain("x in [-1, 1]"), Exact("u = (1/2 + tanh(k*(x - c*t))/2)^(1/m)")]
internal sealed partial class WideBurgersFisher(double m, double alpha = 1, double gamma = 1);

[Equation("u_t - u_xx + 2*u*u_x + alpha*diff(u*v, x) = 0"), Equation("v_t - v_xx + 2*v*v_x + beta*diff(u*v, x) = 0")]
[Let("k = 0.05*(4*alpha*beta - 1)/(2*(2*alpha - 1))"), Let("front = tanh(k*(x - 2*k*t))")]
[Let("uw = 0.05*(1 - front)"), Let("vw = 0.05*((2*beta - 1)/(2*alpha - 1) - front)"), Let("ugap = u - uw"), Let("vgap = v - vw")]
[Domain("x in [-10, 10]"), Initial("u = uw"), Initial("v = vw"), Boundary("u = uw"), Boundary("v = vw")]
internal sealed partial class CoupledKink(double alpha, double beta);

[Equation("u_t - u_xx - 2*u*u_x + diff(u*v, x) = 0"), Equation("v_t - v_xx - 2*v*v_x + diff(u*v, x) = 0")]
[Domain("x in [-pi, pi]"), Exact("u = exp(-t)*sin(x)"), Exact("v = exp(-t)*sin(x)")]
internal sealed partial class CoupledSine;

[Equation("u_t + u*u_x + v*u_y = laplacian(u)"), Equation("v_t + u*v_x + v*v_y = laplacian(v)")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]"), Boundary("u = 0"), Boundary("v = 0")]
[Initial("u = sin(pi*x)*sin(pi*y)"), Initial("v = (sin(pi*x) + sin(2*pi*x))*(sin(pi*y) + sin(2*pi*y))")]
internal sealed partial class PlaneSines;

internal sealed class Ali2021() : Paper(
    "ali-2021",
    "Ali, Haq, Nisar and Baleanu (2021), An efficient numerical scheme based on Lucas polynomials for the study of multidimensional Burgers-type equations",
    """
    The Lucas basis spans the same polynomials as Chebyshev collocation, with more rounding error; that is the floor in the paper's tables.
    Tables 1 to 5 and 10 measure the distance to closed forms that do not solve the equations, and Tables 4, 5 and 10 are closer to them than
    the true solutions are. Table 11 was run with dt = 0.01, not the stated 0.001. Table 14 has x and y exchanged.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        new("Table 1", new MisprintedHuxley(1, 1, 0.5, 2), 30, Scheme(10, 0.01), MaxGap(15, 1.28718e-4), MaxGap(30, 3.23867e-7)),
        new("Table 2", new MisprintedHuxley(1, 1, 0.5, 1), 60, Scheme(10, 0.01), MaxGap(15, 3.81435e-3), MaxGap(60, 1.78124e-5)),
        new("Table 4, m = 1", new MisprintedHuxley(1, 1, 0.001, 1), 1, Scheme(10, 5e-4), MaxGap(1, 1.54346e-5)),
        new("Table 4, m = 8", new MisprintedHuxley(1, 1, 0.001, 8), 1, Scheme(10, 5e-4), MaxGap(1, 5.07108e-5)),
        new("Table 5", new MisprintedHuxley(1, 1, 0.01, 1, left: -10, right: 20), 10, Scheme(10, 0.003), MaxGap(10, 5.10071e-3)),
        new("Table 7", new WideBurgersFisher(1), 4, Scheme(10, 1e-4), MaxError(0.5, 1.30003e-6), MaxError(1, 2.71589e-6),
            MaxError(2, 1.83876e-6), MaxError(4, 2.15134e-7)),
        new("Table 8", new WideBurgersFisher(2), 5, Scheme(10, 0.001), MaxError(5, 8.82513e-9)),
        new("Table 10, alpha = 0.1", new CoupledKink(0.1, 0.3), 1, Scheme(20, 0.001), MaxGap(0.5, 2.04e-6, "ugap"),
            MaxGap(1, 4.03e-6, "ugap"), MaxGap(1, 3.51e-6, "vgap")),
        new("Table 10, alpha = 0.3", new CoupledKink(0.3, 0.03), 1, Scheme(20, 0.001), MaxGap(1, 1.29e-5, "ugap"),
            MaxGap(1, 2.1e-5, "vgap")),
        new("Table 11", new CoupledSine(), 3, Scheme(18, 0.01), MaxError(0.5, 2.52724e-6), MaxError(1, 3.0657e-6), MaxError(3, 1.24468e-6)),
        new("Table 12", new CoupledSine(), 1, Scheme(18, 0.1), MaxError(1, 3.06899e-4)),
        new("Table 12", new CoupledSine(), 1, Scheme(18, 0.025), MaxError(1, 1.91617e-5)),
        new("Table 12", new CoupledSine(), 1, Scheme(18, 0.00625), MaxError(1, 1.19753e-6)),
        new("Table 14", new PlaneSines(), 0.01, Scheme(19, 1e-4), Value("u", [0.1, 0.1, 0.01], 0.0726),
            Value("u", [0.2, 0.8, 0.01], 0.28861),
            Value("u", [0.4, 0.4, 0.01], 0.72256), Value("u", [0.7, 0.1, 0.01], 0.20125), Value("v", [0.1, 0.1, 0.01], 0.43239),
            Value("v", [0.2, 0.8, 0.01], -0.1225), Value("v", [0.4, 0.4, 0.01], 1.65514)),
    ];

    private static Method Scheme(int degree, double dt) =>
        new(Space.Chebyshev(degree), Time.CrankNicolson(dt), Nonlinear.Lagged(LaggedReaction.Whole));
}
