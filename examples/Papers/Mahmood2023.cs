namespace Papers;

[Equation("u_t + u^2*u_x - u_xx = 2/3*u^3*(1 - u^2)")]
[Domain("x in [-14, 6]"), Exact("u = sqrt(1/(1 + exp(-2*(3*x + t)/9)))")]
internal sealed partial class HuxleyFront;

// The paper advances the end values by the equation without its diffusion, which is a dynamic boundary condition.
[Equation("u_t + u*u_x - u_xx = u*(1 - u)*(u - 0.001)")]
[Let("uw = 0.0005 + 0.0005*tanh(0.00025*(x + 0.999*t))"), Let("gap = u - uw")]
[Domain("x in [0, 1]"), Initial("u = uw"), Boundary("u_t + u*u_x = u*(1 - u)*(u - 0.001)")]
internal sealed partial class FreeHuxley;

internal sealed class Mahmood2023() : Paper(
    "mahmood-2023",
    "Mahmood, Tahir and Jwamer (2023), Spline collocation methods for solving some types of nonlinear parabolic partial differential equations",
    """
    Table 2 states no settings, and is matched in size only. Table 3 is the drift between the true wave and one with a wrong speed.
    Table 4 cannot come from this scheme: its h = 0.01 and dt = 1e-4 are past the stability limit of 0.444*h^2.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        new("Table 2", new HuxleyFront(), 10, Scheme(400), Error(-12, 1, 1.77e-7), Error(-12, 5, 2.44e-7), Error(-12, 10, 3.56e-7),
            Error(-5, 1, 4.75e-6), Error(-5, 5, 7.19e-6), Error(-5, 10, 1.15e-5)),
        new("Table 3", new FreeHuxley(), 1, Scheme(20), Gap(0.1, 0.05, 1.87e-8), Gap(0.5, 0.1, 3.74e-8), Gap(0.5, 1, 3.75e-7)),
    ];

    private static Method Scheme(int intervals) => new(Space.CubicSpline(intervals, SplineEnds.Natural), Time.SspRk54(0.001));
}
