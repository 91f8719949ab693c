namespace PdeDsl.Studies.Tests.Files;

// The stored samples are of these problems, so their texts must not change.

[Equation("u_t = d*u_xx"), Domain("x in [0, pi]"), Exact("u = exp(-d*t)*sin(x)"), Let("flux = -d*u_x")]
internal sealed partial class Rod(double d = 1);

[Equation("y'' = -y"), Exact("y = sin(t)")]
internal sealed partial class Swing;

[Equation("u_t = 20*laplacian(u) + u_xy"), Domain("x in [0, 1]"), Domain("y in [0, 1]"), Exact("u = x*y + t")]
internal sealed partial class Plate;

[Equation("u_t = laplacian(u)"), Domain("x in [-1, 1]"), Domain("y in [-1, 1]"), Region("x^2 + y^2 <= 1"), Exact("u = x^2 + y + 2*t")]
internal sealed partial class Disc;

[Equation("y' = w"), Initial("y = 1"), Control("w"), Minimize("integral(y^2 + w^2, t, 0, 1)"), Let("miss = y - cosh(1 - t)/cosh(1)")]
internal sealed partial class Regulator;
