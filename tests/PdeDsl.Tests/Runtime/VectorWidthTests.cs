using PdeDsl.CompilerServices;
using PdeDsl.Kernels;

namespace PdeDsl.Tests.Runtime;

[Equation("u_t + abs(u)^1.5*u_x = diff(exp(v)*u_x, x) + if(u < 0.5, sin(x*t), tanh(v)) - u/(2 + v)")]
[Equation("v_t = v_xx + max(u, v)*erf(u) + ln(1 + u^2)")]
[Domain("x in [0, 1]")]
[Initial("u = x")]
[Initial("v = 0")]
[Boundary("u = x")]
[Boundary("v = 0")]
public partial class ManyFunctions;

public class VectorWidthTests
{
    private const int Points = 24;

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void Generated_kernels_agree_with_the_scalar_path(int width)
    {
        var model = ((IProblem)new ManyFunctions()).CreateModel();
        var group = model.Shape.Groups[0];
        foreach (var (kernel, rows) in new[] { (Kernel.Residual, group.Equations.Length), (Kernel.Jacobian, group.Entries.Length) })
        {
            double[] scalar = Run(model, kernel, rows, 1);
            Assert.Contains(scalar, value => value != 0);
            Assert.Equal(scalar, Run(model, kernel, rows, width), (expected, actual) =>
                Math.Abs(expected - actual) <= 1e-14 * (1 + Math.Abs(expected)));
        }
    }

    private static unsafe double[] Run(Model model, Kernel kernel, int rows, int width)
    {
        var random = new Random(7);
        int slots = model.Shape.Groups[0].Slots.Length;
        double[] inputs = [.. Enumerable.Range(0, (slots + 2) * Points).Select(_ => random.NextDouble())];
        double[] results = new double[rows * Points];
        fixed (double* input = inputs, result = results)
        {
            new KernelRunner(model, width).Run(kernel, 0, new(input, input + Points, input + (2 * Points), slots, result, rows, Points));
        }

        return results;
    }
}
