namespace PdeDsl.Benchmarks;

/// <summary>The same ripple over and over, so that the elements needed are in proportion to <see cref="Count"/>.</summary>
[Equation("u_t + u*u_x = 0.1*u_xx + u*(1 - u^2)")]
[Domain("x in [0, count]")]
[Initial("u = sin(2*pi*x)")]
[Boundary("u = 0")]
internal sealed partial class Ripples
{
    public double Count { get; init; } = 1;
}
