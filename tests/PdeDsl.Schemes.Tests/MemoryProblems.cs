namespace PdeDsl.Schemes.Tests;

// None of these is from a paper whose scheme is tested. Each source follows from the closed form by hand.

[Equation("caputo(u, t, a) = u_xx - u^2 + (2*t^(2 - a)/gamma(3 - a) + t^2)*cos(x) + t^4*cos(x)^2")]
[Domain("x in [0, 1]"), Initial("u = 0"), Boundary("x = 0", "u_x = 0"), Boundary("x = 1", "u = t^2*cos(1)"), Exact("u = t^2*cos(x)")]
internal sealed partial class Subdiffusion(double a);

[Equation("caputo(y, t, 0.5) = -y"), Initial("y = 1"), Exact("y = exp(t)*erfc(sqrt(t))")]
internal sealed partial class Relaxation;

[Equation("caputo(y, t, 0.5) = 120*t^4.5/gamma(5.5) - y^2 + t^10 + integral((t - s)^(-0.25)*y(s), s, 0, t) - 120*gamma(0.75)*t^5.75/gamma(6.75)")]
[Initial("y = 0"), Exact("y = t^5")]
internal sealed partial class FractionalAbel;

[Equation("caputo(y, t, a) = -y"), Initial("y = 1"), Initial("y_t = 0"), Exact("y = mittag_leffler(a, 1, -t^a)")]
internal sealed partial class FractionalSpring(double a);

[Equation("fractal_fractional(y, t, 0.5, 1) = t^2 - y"), Unknowns("y")]
internal sealed partial class Fractal;

[Equation("y = 1 + integral(exp(s - t)*y(s), s, 0, t) + y(t/2)/2 - (1 + t/2)/2"), Unknowns("y"), Exact("y = 1 + t")]
internal sealed partial class Renewal;

[Equation("y' = -y(t - 1)*y + cos(t) + (2 + sin(t - 1))*(2 + sin(t))"), Exact("y = 2 + sin(t)")]
internal sealed partial class DelayedLogistic;

[Equation("y' = y'(t/2)/2 - y^2 + exp(t) - exp(t/2)/2 + exp(2*t)"), Initial("y = 1"), Exact("y = exp(t)")]
internal sealed partial class Neutral;

[Equation("y'' = -y(t - 0.5) + sin(t - 0.5) - sin(t)"), Exact("y = sin(t)")]
internal sealed partial class DelayedSpring;

[Equation("y' = -y(t - tau)"), History("y = 1")]
internal sealed partial class LateReading(double tau);

[Equation("u_t = u_xx + u(x, t - 0.1) - exp(x + t - 0.1) + integral(u(s, t), s, 0, 1) - (e - 1)*exp(t)")]
[Domain("x in [0, 1]"), Boundary("u = exp(x + t)"), Exact("u = exp(x + t)")]
internal sealed partial class NonlocalHeat;

[Equation("caputo_fabrizio(y, t, 0.5) = -y^2 + sin(t)^2 + cos(t) + sin(t) - exp(-t)"), Initial("y = 0"), Exact("y = sin(t)")]
internal sealed partial class FadingMemory;

[Equation("u = 1/(1 + x) - x*(1 - 1/(1 + x)) + x*integral(u(s)^2, s, 0, x)"), Unknowns("u"), Domain("x in [0, 0.5]"),
    Exact("u = 1/(1 + x)")]
internal sealed partial class Hammerstein;

[Equation("u'' = u(x - 0.25) + exp(x) - exp(x - 0.25)"), Domain("x in [0, 1]"), Boundary("u = exp(x)"), Exact("u = exp(x)"),
    History("u = past*exp(x)")]
internal sealed partial class Shifted(double past);

[Equation("eps*u_xx = (1 + x)*u_x - (1 + x)*cos(x) - eps*sin(x)"), Domain("x in [0, 1]"), Boundary("x = 0", "u = 0"),
    Boundary("x = 1", "u = 0")]
internal sealed partial class OutflowLayer(double eps);
