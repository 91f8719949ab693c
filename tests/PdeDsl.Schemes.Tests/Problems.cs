namespace PdeDsl.Schemes.Tests;

// None of these is from a paper whose scheme is tested. The build checks each closed form against its equations.

[Equation("u_t = diff(u*u_x, x)/10 - u^2 + ue_t - (ue_x^2 + ue*ue_xx)/10 + ue^2")]
[Let("ue = 2 + sin(2*x + t)"), Let("ue_t = cos(2*x + t)"), Let("ue_x = 2*cos(2*x + t)"), Let("ue_xx = -4*sin(2*x + t)")]
[Domain("x in [0, 1]"), Exact("u = ue"), Boundary("x = 0", "u = ue"), Boundary("x = 1", "u_x + u^2 = ue_x + ue^2")]
internal sealed partial class PorousMedium;

[Equation("u_xx = exp(u) - 1/(1 + x)^2 - 1 - x")]
[Domain("x in [0, 1]"), Exact("u = ln(1 + x)"), Boundary("x = 0", "u_x - u = 1"), Boundary("x = 1", "u = ln(2)")]
internal sealed partial class SteadyRobin;

[Equation("u_t = u_xx"), Domain("x in [0, 1]"), Exact("u = exp(-pi^2*t)*sin(pi*x)")]
internal sealed partial class Heat;

[Equation("y_t = -y^2 + cos(t) + (2 + sin(t))^2"), Exact("y = 2 + sin(t)")]
internal sealed partial class Riccati;

[Equation("(1 + y^2)*y_t = (1 + z^2)*cos(t)"), Equation("z^3 + z = y^3 + sin(t)"), Initial("y = 0"), Exact("y = sin(t)"),
    Exact("z = sin(t)")]
internal sealed partial class Constrained;

[Equation("u_tt = u_xx"), Domain("x in [0, 1]"), Exact("u = sin(x + t)")]
[Boundary("x = 0", "u = sin(t)"), Boundary("x = 1", "u_x = cos(1 + t)")]
internal sealed partial class Wave;

[Equation("u_t + u_x = 0"), Domain("x in [0, 1]"), Exact("u = sin(x - t)"), Boundary("x = 0", "u = -sin(t)")]
internal sealed partial class Advection;

[Equation("i*u_t + u_xx + abs(u)^2*u = 0"), Unknowns("u", Complex = true)]
[Domain("x in [0, 2*pi]", Periodic = true), Exact("u = exp(i*(x - 0.75*t))/2")]
internal sealed partial class Schroedinger;

[Equation("u_t = u_xx"), Equation("w_t = u(1, t) - 2*w + exp(t) + exp(t)*(2 - e)"), Unknowns("u", "w(t)"), Domain("x in [0, 1]")]
[Exact("u = exp(x + t)"), Exact("w = exp(t)"), Boundary("x = 0", "u = exp(t)"), Boundary("x = 1", "u_x = e*w")]
internal sealed partial class PipeAndTank;

[Equation("u_t = 2*v - u"), Equation("v_xx - 2*v = -u"), Domain("x in [0, 1]"), Initial("u = exp(x)")]
[Exact("u = exp(x + t)"), Exact("v = exp(x + t)"), Boundary("v = exp(x + t)")]
internal sealed partial class EllipticConstraint;

[Equation("u_t = u_xx + v - u"), Equation("v_t = 2*v_xx - u*v + exp(2*(x + t)) - v"), Domain("x in [0, 1]")]
[Exact("u = exp(x + t)"), Exact("v = exp(x + t)"), Boundary("u = exp(x + t)"), Boundary("v_x = u")]
internal sealed partial class Coupled;

[Equation("diff(if(x < 0.5, 1, 4)*u_x, x) = 0"), Domain("x in [0, 1]"), Boundary("x = 0", "u = 0"), Boundary("x = 1", "u = 5")]
internal sealed partial class TwoLayers;

[Equation("u_xxxx = u"), Domain("x in [0, 1]"), Exact("u = sin(x)"), Boundary("u = sin(x)"), Boundary("u_x = cos(x)")]
internal sealed partial class Beam;

[Equation("u_xx + 2/x*u_x = u"), Domain("x in [0, 1]"), Boundary("x = 0", "u_x = 0"), Boundary("x = 1", "u = sinh(1)")]
internal sealed partial class Sphere;

[Equation("u_xx = -lambda*exp(u)"), Domain("x in [0, 1]"), Boundary("u = 0")]
internal sealed partial class Bratu(double lambda);

[Equation("u_xx = phi^2*u"), Domain("x in [0, 1]"), Boundary("x = 0", "u_x = 0"), Boundary("x = 1", "u = 1"),
    Exact("u = cosh(phi*x)/cosh(phi)")]
internal sealed partial class Slab(double phi);

[Equation("u_xx = 1"), Domain("x in [0, 1]"), Boundary("u_x = 0")]
internal sealed partial class Unbalanced;

[Equation("y_t = y^2"), Initial("y = 1")]
internal sealed partial class Explosion;

[Equation("y_t = -1"), Equation("z_t = sqrt(y)"), Initial("y = 1"), Initial("z = 0")]
internal sealed partial class Draining;

[Equation("u_t = u_xx"), Domain("x in [0, 1]"), Initial("u = 0"), Boundary("u = heaviside(t - start)")]
internal sealed partial class Quench(double start);

[Equation("u_t = d*u_xx"), Domain("x in [0, 1]"), Initial("u = sin(pi*x)"), Boundary("u = 0")]
internal sealed partial class Diffusion(double d);

[Equation("u_xx = 6*x"), Domain("x in [0, 1]"), Boundary("u = x^3 + 2")]
internal sealed partial class Cubic;

/// <summary>A constraint with every kind of function, so that a stepper must differentiate them all in time.</summary>
[Equation("y_t = z"), Unknowns("y", "z"), Initial("y = 0")]
[Equation("z = tan(t/2) + sinh(t)*cosh(t) + tanh(t) + asin(t/2)*acos(t/3) + atan(t) + asinh(t) + acosh(2 + t) + atanh(t/2) + erf(t)*erfc(t/2) " +
    "+ gamma(1 + t) + besselj(1, t) + atan2(1 + t, 2 - t) + (1 + t)^t + sqrt(1 + t)*ln(2 + t) + abs(t - 2) + min(t, 3)")]
internal sealed partial class ManyFunctions;
