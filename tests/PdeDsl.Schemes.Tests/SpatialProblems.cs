namespace PdeDsl.Schemes.Tests;

// Each source is what the closed form leaves, worked out by the generator.
[Let("w = exp(x - y/2)*cos(y) + x*y"), Let("f = diff((1 + w^2/9)*diff(w, x), x) + diff((1 + w^2/9)*diff(w, y), y) - w*diff(w, y)")]
[Equation("diff((1 + u^2/9)*u_x, x) + diff((1 + u^2/9)*u_y, y) - u*u_y = f"), Domain("x in [0, 1]"), Domain("y in [0, 1.5]")]
[Exact("u = w"), Guess("u = 1"), Boundary("x = 1", "dn(u) + u = diff(w, x) + w"), Boundary("y = 0", "dn(u) = -diff(w, y)")]
internal sealed partial class Conductor;

[Let("w = sin(x + 2*y)"), Equation("2*u_xx + u_xy + u_yy = -8*w"), Domain("x in [0, 1]"), Domain("y in [0, 1]"), Exact("u = w")]
internal sealed partial class Skewed;

[Equation("u_t = laplacian(u) + v"), Equation("v_t = -v"), Domain("x in [0, 2*pi]", Periodic = true), Domain("y in [0, 2]")]
[Exact("u = exp(-t)*sin(x)*cos(y)"), Exact("v = exp(-t)*sin(x)*cos(y)")]
internal sealed partial class Tube;

[Equation("u_t = laplacian(u) - u^2 + w^2"), Let("w = exp(3*t + x + y - z)/9"), Exact("u = w"), Boundary("z = 0", "dn(u) = u")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]"), Domain("z in [0, 1]")]
internal sealed partial class Brick;

[Equation("u_t = laplacian(u) - u^2 + w^2"), Let("w = exp(t + 0.6*x - 0.8*y)"), Exact("u = w"), Domain("x in [0, 1]"),
    Domain("y in [0, 1]")]
internal sealed partial class Tile;

[Equation("laplacian(u) = 0"), Domain("x in [-1, 1]"), Domain("y in [-1, 1]"), Exact("u = exp(x)*cos(y)")]
[Region("x^2 + y^2 <= 1 and (x - 0.2)^2 + y^2 >= 0.09 and (x >= -0.7 or y <= 0)")]
[Boundary("(x - 0.2)^2 + y^2 = 0.09", "dn(u) = dn(exp(x)*cos(y))")]
internal sealed partial class Washer;

[Equation("-laplacian(u) + c*(u_x + 2*u_y + 3*u_z) = 1"), Boundary("u = 0")]
[Domain("x in [0, 1]"), Domain("y in [0, 1]"), Domain("z in [0, 1]")]
internal sealed partial class Cube(double c);

[Equation("u_xx*u_yy - u_xy^2 = 4"), Domain("x in [0, 1]"), Domain("y in [0, 1]"), Exact("u = x^2 + y^2"), Guess("u = 2*x^2 + 2*y^2")]
internal sealed partial class MongeAmpere;

[Equation("u_t + u_x = u_yy"), Domain("x in [0, 1]"), Domain("y in [0, 1]")]
[Exact("u = exp(2*t - x + y)"), Boundary("x = 0", "u = exp(2*t + y)")]
internal sealed partial class Channel;

[Equation("u_t = d*laplacian(u)"), Domain("x in [0, 1]"), Domain("y in [0, 1]"), Initial("u = x*y"), Boundary("dn(u) = 0")]
internal sealed partial class Insulated(double d);

[Equation("laplacian(u) = 1"), Domain("x in [0, 1]"), Domain("y in [0, 1]"), Boundary("dn(u) = 0")]
internal sealed partial class Floating;
