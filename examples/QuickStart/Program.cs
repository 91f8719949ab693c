using System.Diagnostics;
using PdeDsl;

long start = Stopwatch.GetTimestamp();
var solution = new BurgersHuxley { Gamma = 0.3 }.Solve(until: 10, tolerance: 1e-8);
TimeSpan elapsed = Stopwatch.GetElapsedTime(start);

for (int x = -5; x <= 15; x += 5)
{
    Console.WriteLine($"u({x,2}, 10) = {solution.U(x, t: 10):F9}");
}

Console.WriteLine($"true error {solution.TrueError():E1}, estimated {solution.ErrorEstimate:E1}");
Console.WriteLine($"{solution.Statistics.Steps} steps on up to {solution.Statistics.Elements} elements");
Console.WriteLine($"{elapsed.TotalMilliseconds:F0} ms, most of it spent compiling on this first call");

/// <summary>A front of the generalised Burgers-Huxley equation. Its closed form supplies the initial and boundary values.</summary>
[Equation("u_t + alpha*u^delta*u_x = u_xx + beta*u*(1 - u^delta)*(u^delta - gamma)")]
[Domain("x in [-10, 20]")]
[Let("k = (sqrt(alpha^2 + 4*beta*(1 + delta)) - alpha)/(2*(1 + delta))")]
[Let("speed = beta*gamma/k - k")]
[Exact("u = (1 + exp(-delta*k*(x - speed*t)))^(-1/delta)")]
internal sealed partial class BurgersHuxley
{
    public const int Delta = 2;

    public double Alpha { get; init; } = 1;
    public double Beta { get; init; } = 1;
    public double Gamma { get; init; } = 0.5;
}
