using System.Numerics;
using PdeDsl.Numbers;

namespace PdeDsl.Schemes;

/// <summary>
/// The five-stage strong-stability-preserving Runge-Kutta method of Spiteri and Ruuth (2002), as used by Mahmood, Tahir and Jwamer (2023).
/// Order 4; stable while the step times each real eigenvalue is above -5.33. The stages follow the constraints' time derivatives,
/// since imposing the data themselves there would lower the order.
/// </summary>
internal sealed class SspRk54(TimeMesh times) : Stepper(times, 4)
{
    /// <summary>Each new stage as a sum of the earlier ones, and of the step times their derivatives.</summary>
    private static readonly (double[] Values, double[] Rates)[] Stages =
    [
        ([1], [0.391752226571890]),
        ([0.444370493651235, 0.555629506348765], [0, 0.368410593050371]),
        ([0.620101851488403, 0, 0.379898148511597], [0, 0, 0.251891774271694]),
        ([0.178079954393132, 0, 0, 0.821920045606868], [0, 0, 0, 0.544974750228521]),
        ([0, 0, 0.517231671970585, 0.096059710526147, 0.386708617503269], [0, 0, 0, 0.063692468666290, 0.226007483236906]),
    ];

    private static readonly double[] Shares = [0, 0.391752226571890, 0.586079689311540, 0.474542363121400, 0.935010630967653];

    public override Func<Complex, Complex> StabilityFunction => static z =>
    {
        List<Complex> stages = [1];
        foreach ((double[] values, double[] rates) in Stages)
        {
            stages.Add(stages.Select((stage, j) => stage * (values[j] + (z * rates[j]))).Aggregate(Complex.Add));
        }

        return stages[^1];
    };

    public override TimeStep Begin(DiscreteSystem system)
    {
        double[][] increments = [.. Stages.Select(_ => new double[system.Size]), new double[system.Size]];
        double[][] rates = [.. Stages.Select(_ => new double[system.Size])];
        double[] stage = new double[system.Size];
        return (from, to, values) =>
        {
            if (from == system.Request.From)
            {
                system.Constrain(from, values);
            }

            // Increments, because the printed weights add up to 1 only to fifteen digits.
            for (int i = 0; i < Stages.Length; i++)
            {
                values.CopyTo(stage);
                Spans.AddScaled(stage, 1, increments[i]);
                system.Rates(from + (Shares[i] * (to - from)), stage, rates[i]);
                Array.Clear(increments[i + 1]);
                for (int j = 0; j <= i; j++)
                {
                    Spans.AddScaled(increments[i + 1], Stages[i].Values[j], increments[j]);
                    Spans.AddScaled(increments[i + 1], (to - from) * Stages[i].Rates[j], rates[j]);
                }
            }

            Spans.AddScaled(values, 1, increments[^1]);
            system.Constrain(to, values);
        };
    }

    public override string ToString() => $"SSP-RK(5,4) ({Times})";
}
