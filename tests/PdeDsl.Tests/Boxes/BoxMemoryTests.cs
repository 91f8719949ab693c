using static System.Math;

namespace PdeDsl.Tests.Boxes;

public partial class BoxMemoryTests
{
    private const string X = "x in [0, 1]";
    private const string Y = "y in [0, 1]";

    [Fact]
    public void A_delay_carries_the_kink_of_the_start_forward()
    {
        // By steps, a' = -a(t - 1) from a = 1.
        static double Amplitude(double t) => 1 - t + (Pow(Max(t - 1, 0), 2) / 2) - (Pow(Max(t - 2, 0), 3) / 6);
        var solution = new Delayed().Solve(3, 1e-7);
        Promise.Holds(1e-7, (x, y, t) => (Amplitude(3 * t) * Sin(PI * x) * Sin(PI * y), solution.U(x, y, 3 * t)));
    }

    [Theory, InlineData(0.7), InlineData(0.01)]
    public void A_delayed_term_may_be_nonlinear_and_differentiated(double lag) =>
        Assert.InRange(new Lagging(lag).Solve(1, 1e-7).TrueError(), 0, 2e-7);

    [Theory, InlineData(0), InlineData(0.5), InlineData(0.8)]
    public void A_kernel_may_be_weakly_singular(double a) => Assert.InRange(new Relaxing(a).Solve(1, 1e-6).TrueError(), 0, 2e-6);

    [Fact]
    public void A_narrow_kernel_in_a_sliding_window_is_seen() => Assert.InRange(new Window().Solve(1, 1e-6).TrueError(), 0, 2e-6);

    [Fact]
    public void A_negative_delay_is_refused() =>
        Assert.Contains("later time", Assert.Throws<SolveException>(() => new Lagging(-0.1).Solve(1)).Message);

    [Equation("u_t = laplacian(u)/(2*pi^2) + u - u(x, y, t - 1)"), Domain(X), Domain(Y), History("u = sin(pi*x)*sin(pi*y)"),
        Boundary("u = 0")]
    private sealed partial class Delayed;

    [Let("w = cos(t + x - 2*y)"), Let("old = cos(t - lag + x - 2*y)"), Domain(X), Domain(Y), Exact("u = w"), History("u = w")]
    [Equation("u_t - laplacian(u) + diff(u(x, y, t - lag)^2, y) = diff(w, t) + 5*w + diff(old^2, y)")]
    private sealed partial class Lagging(double lag);

    [Let("mode = sin(x + 2*y)"), Domain(X), Domain(Y), Exact("u = t*mode")]
    [Equation("u_t - laplacian(u) - integral((t - s)^(-a)*u(x, y, s), s, 0, t) = (1 + 5*t - t^(2 - a)/((1 - a)*(2 - a)))*mode")]
    private sealed partial class Relaxing(double a);

    [Let("w = exp(x - y - t)"), Domain(X), Domain(Y), Exact("u = w"), History("u = w")]
    [Equation("u_t - laplacian(u) + 1000*integral(exp(-(1000*(s - 0.4))^2)*u(x, y, t - s), s, 0, 1) = w*(sqrt(pi)*exp(0.4 + 2.5e-7) - 3)")]
    private sealed partial class Window;
}
