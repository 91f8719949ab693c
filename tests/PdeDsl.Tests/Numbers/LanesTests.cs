using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Tests.Numbers;

public sealed class LanesTests
{
    [Fact]
    public void Two_lanes_agree_with_scalars() => AgreeWithScalars<Lanes128>(2);

    [Fact]
    public void Four_lanes_agree_with_scalars() => AgreeWithScalars<Lanes256>(4);

    [Fact]
    public void Eight_lanes_agree_with_scalars() => AgreeWithScalars<Lanes512>(8);

    private static void AgreeWithScalars<T>(int lanes) where T : unmanaged, IKernelNumber<T>
    {
        Assert.Equal(lanes * sizeof(double), Unsafe.SizeOf<T>());
        (double[] x, double[] y) = Arguments();
        ExternalFunction callee = new(at => at[0] - 2 * at[1]);
        Dictionary<string, Func<Scalar, Scalar, Scalar>> references = Operations.Of<Scalar>();
        Dictionary<string, Func<T, T, T>> operations = Operations.Of<T>();
        references["invoke"] = (a, b) => a - 2 * b;
        operations["invoke"] = (a, b) => T.Invoke(callee, a, b);

        double[] results = new double[x.Length];
        foreach ((string name, Func<T, T, T> operation) in operations)
        {
            for (int i = 0; i < x.Length / lanes; i++)
            {
                As<T>(results)[i] = operation(As<T>(x)[i], As<T>(y)[i]);
            }

            for (int i = 0; i < x.Length; i++)
            {
                Digits.Agree(references[name](x[i], y[i]).Value, results[i], 3e-15, $"{name} of {x[i]}, {y[i]}", 2 * double.Epsilon);
            }
        }
    }

    private static Span<T> As<T>(double[] values) where T : unmanaged => MemoryMarshal.Cast<double, T>(values.AsSpan());

    /// <summary>Runs of like arguments stay on the vector paths; the mixed and awkward ones leave them.</summary>
    private static (double[] X, double[] Y) Arguments()
    {
        Random random = new(1);
        double Within(double size) => size * (2 * random.NextDouble() - 1);
        double Awkward() => Digits.Awkward[random.Next(Digits.Awkward.Length)];
        Func<double>[] kinds =
        [
            () => Within(1e-9), () => Within(1), () => Within(25), () => Within(800), () => Within(1e7),
            () => Math.Pow(10, Within(1)), () => Math.Pow(10, Within(30)), () => Math.Pow(10, Within(320)),
            () => random.Next(4) == 0 ? Awkward() : Within(3),
        ];
        (double X, double Y)[] pairs =
        [
            .. kinds.SelectMany(kind => Enumerable.Range(0, 256).Select(_ => (kind(), Within(4)))),
            .. Digits.Awkward.SelectMany(x => Enumerable.Range(0, 32).Select(_ => (x, Awkward()))),
        ];
        return ([.. pairs.Select(pair => pair.X)], [.. pairs.Select(pair => pair.Y)]);
    }
}
