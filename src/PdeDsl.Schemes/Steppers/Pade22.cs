using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// The Hermite-Obreshkov rule <c>y_new = y + h/2*(y' + y'_new) + h^2/12*(y'' - y''_new)</c>, with the true second derivative, solved by
/// Newton's method. Order 4; A-stable, but it does not damp stiff modes. It is the rule that underlies Bratsos (2011), A fourth order
/// improved numerical scheme for the generalized Burgers-Huxley equation.
/// </summary>
internal sealed class Pade22(TimeMesh times) : Stepper(times, 4)
{
    internal override MemoryKinds Remembers => MemoryKinds.None;

    public override TimeStep Begin(DiscreteSystem system)
    {
        TwoDerivativeStages stage = new(system, 1);
        (double[] rates, double[] accelerations, double[] known) = (stage.Rates[0], stage.Accelerations[0], new double[system.Size]);
        return (from, to, values) =>
        {
            double h = to - from;
            if (from == system.Request.From)
            {
                system.Constrain(from, values);
                stage.Differentiate(from, [.. values]);
            }

            Spans.AddScaled(values, h / 2, rates);
            Spans.AddScaled(values, h * h / 12, accelerations);
            values.CopyTo(known);
            stage.Solve([to], [known], new[,] { { h / 2 } }, new[,] { { -h * h / 12 } });
            Spans.AddScaled(values, h / 2, rates);
            Spans.AddScaled(values, -h * h / 12, accelerations);
            system.Constrain(to, values);
        };
    }

    public override string ToString() => $"Pade (2,2) ({Times})";
}
