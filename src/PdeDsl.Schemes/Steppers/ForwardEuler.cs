using System.Numerics;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// Forward Euler, closed by the constraints at the new time. Order 1; stable while the step times each real eigenvalue is above -2.
/// As used by Kaur, Arora and Bala (2023).
/// </summary>
internal sealed class ForwardEuler(TimeMesh times) : Stepper(times, 1)
{
    public override Func<Complex, Complex> StabilityFunction => static z => 1 + z;

    public override TimeStep Begin(DiscreteSystem system)
    {
        double[] rates = new double[system.Size];
        return (from, to, values) =>
        {
            system.Explicit.Rates(from, values, rates, followConstraints: false);
            Spans.AddScaled(values, to - from, rates);
            system.Constrain(to, values);
        };
    }

    public override string ToString() => $"forward Euler ({Times})";
}
