namespace PdeDsl.Memory;

/// <summary>
/// The kernel <c>t^(-a)/gamma(1 - a)</c> as a sum of exponentials. It is <c>sin(pi*a)/pi</c> times the integral of
/// <c>rate^a*exp(-rate*t)</c> over the logarithm of the rate, and the trapezoidal rule for that converges geometrically
/// (Beylkin and Monzon, 2010, Approximation by exponential sums revisited).
/// </summary>
/// <param name="order">The power <c>a</c>, in (0, 1].</param>
/// <param name="span">The longest time that it is needed for.</param>
/// <param name="accuracy">The relative error allowed.</param>
internal sealed class PowerKernel(double order, double span, double accuracy)
{
    private readonly double _spacing = Math.PI * Math.PI / Math.Log(10 / accuracy);
    private readonly double _slowest = Math.Sqrt(accuracy) / span;

    public double Order => order;

    /// <summary>How many modes a step needs. The faster ones follow their input without lag.</summary>
    public int ModesFor(double length) =>
        order == 1 ? 0 : 1 + (int)(Math.Log(10 * Math.Pow(accuracy, -1 / (2 - order)) / (Math.Min(length, span) * _slowest)) / _spacing);

    /// <summary>A mode's rate of decay. The first stands for all that are too slow to decay within the span.</summary>
    public double Rate(int mode) => mode == 0 ? _slowest * Series(order + 1) / Series(order) : _slowest * Math.Exp(mode * _spacing);

    public double Weight(int mode) => Scale * (mode == 0 ? Math.Pow(_slowest, order) * Series(order) : Math.Pow(Rate(mode), order));

    /// <summary>
    /// The sum of weight over rate for the modes from some count on: the share of the input that passes straight through.
    /// </summary>
    public double Direct(int modes) => order == 1 ? 1 : Scale * Math.Pow(Rate(modes), order - 1) * Series(1 - order);

    private double Scale => _spacing * Math.Sin(Math.PI * Math.Min(order, 1 - order)) / Math.PI;

    /// <summary>The sum of <c>exp(-power*spacing*j)</c> over <c>j</c> from 0.</summary>
    private double Series(double power) => 0.5 * Math.Exp(0.5 * power * _spacing) / Math.Sinh(0.5 * power * _spacing);
}
