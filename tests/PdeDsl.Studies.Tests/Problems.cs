namespace PdeDsl.Studies.Tests;

[Equation("u_t = u_xx"), Domain("x in [0, 1]"), Exact("u = exp(-pi^2*t)*sin(pi*x)")]
internal sealed partial class Heat;

[Equation("y_t = -y"), Initial("y = 1")]
internal sealed partial class Decay;

[Equation("z_t = i*z"), Unknowns("z", Complex = true), Exact("z = exp(i*t)")]
internal sealed partial class Rotation;
