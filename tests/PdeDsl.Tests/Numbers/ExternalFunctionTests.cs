using PdeDsl.CompilerServices;

namespace PdeDsl.Tests.Numbers;

public sealed class ExternalFunctionTests
{
    private static readonly (Func<double, double> Value, Func<double, double> Slope)[] Smooth =
    [
        (Math.Exp, Math.Exp),
        (x => Math.Exp(x) - 1, Math.Exp),
        (x => 2 + Math.Sin(x), Math.Cos),
        (x => 5 + 3 * x, _ => 3),
        (x => x / (1 + x), x => 1 / ((1 + x) * (1 + x))),
        (x => Math.Log(1 + x), x => 1 / (1 + x)),
    ];

    // From mpmath.
    [Theory]
    [InlineData(0, 0, 1.0, 1.0)]
    [InlineData(0, -7, 0.3000792705195556, 168.5939085102897)]
    [InlineData(1, -0.3, -0.148318816273104, -0.15169384000359276)]
    [InlineData(-1, 2.5, -0.49709410246427405, 2.5167162452886984)]
    [InlineData(-3, -2.5, 0.21660039103911352, -0.4743704087780356)]
    [InlineData(2, 0, 0.0, 0.0)]
    [InlineData(5, 60, 0.0274547442283441, 4.777765207256172e+24)]
    [InlineData(0.5, 1e-06, 0.0007978845608027324, 0.0007978845608029983)]
    [InlineData(-0.5, 2, -0.23478571040624846, 2.122591620177637)]
    [InlineData(2.7, 12, 0.12917190159008388, 13813.961412816496)]
    [InlineData(-2.7, 1, 3.0148415496906353, 2.292352458811608)]
    [InlineData(0.5, -1, double.NaN, double.NaN)]
    public void Bessel_functions_take_every_real_order_and_argument(double order, double x, double j, double i)
    {
        Digits.Agree(j, ExternalFunction.BesselJ.At(order, x), 1e-13);
        Digits.Agree(i, ExternalFunction.BesselI.At(order, x), 1e-13);
    }

    [Theory]
    [InlineData(1e-15)]
    [InlineData(1e-9)]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(1e4)]
    [InlineData(1e9)]
    public void A_derivative_has_ten_digits_at_any_scale(double scale)
    {
        foreach ((Func<double, double> value, Func<double, double> slope) in Smooth)
        {
            foreach (double x in new[] { 0, 1e-12, 1e-9, 1e-6, 1e-4, 0.01, -0.3, 1, 3, 40 })
            {
                Digits.Agree(slope(x) / scale, Slope(s => value(s / scale), x * scale), 1e-10, $"at {x}");
            }
        }
    }

    [Fact]
    public void A_long_step_is_not_fooled_by_a_period()
    {
        for (double t = 1000; t < 2e5; t += 125)
        {
            Digits.Agree(Math.Tau, Slope(x => double.SinPi(2 * x), t), 1e-9, $"at {t}");
        }
    }

    [Fact]
    public void A_derivative_is_one_sided_at_the_edge_of_the_domain()
    {
        Digits.Agree(1, Slope(x => x < 0 ? double.NaN : Math.Exp(x), 0), 1e-10);
        Digits.Agree(Math.Exp(2), Slope(x => x > 2 ? double.NaN : Math.Exp(x), 2), 1e-10);
        Digits.Agree(0.5e6, Slope(Math.Sqrt, 1e-12), 1e-10);
        Digits.Agree(-512, Slope(x => Math.Sqrt(1 - x), 1 - Math.ScaleB(1, -20)), 1e-10);
        Assert.InRange(Slope(x => Math.Pow(x, 1.5), 0), 0, 1e-10);
        Assert.True(double.IsNaN(Slope(Math.Sqrt, -1)));
    }

    [Fact]
    public void A_kink_or_a_jump_nearby_does_no_harm()
    {
        Digits.Agree(1, Slope(x => Math.Abs(x - 2), 2 + 1e-7), 1e-9);
        Assert.InRange(Slope(x => 1 + Math.Abs(x - 2), 2), -1, 1);
        Assert.Equal(0, Slope(x => x < 2 ? 1 : 5, 2 + 1e-7));
        Assert.Equal(0, Slope(x => x < 1e-9 ? 1 : 5, 0));
    }

    [Fact]
    public void A_stationary_point_has_no_slope()
    {
        Assert.Equal(0, Slope(Math.Cos, 0), 1e-12);
        Assert.Equal(0, Slope(x => x * x * x, 0), 1e-20);
        Assert.Equal(0, Slope(_ => 4, 3));
    }

    [Fact]
    public void A_function_in_single_precision_keeps_a_useful_slope() =>
        Assert.All([0, 1e-6, 0.3, 1.7], (double x) => Digits.Agree(Math.Exp(x), Slope(s => MathF.Exp((float)s), x), 3e-3));

    [Theory]
    [InlineData(0)]
    [InlineData(1e-7)]
    [InlineData(0.8)]
    public void Derivatives_can_be_nested(double x)
    {
        ExternalFunction function = new(at => Math.Exp(at[0]) * (1 + 3 * at[1]));
        Digits.Agree(2.5 * Math.Exp(x), function.Derivative(0).Derivative(0).At(x, 0.5), 1e-7);
        Digits.Agree(3 * Math.Exp(x), function.Derivative(0).Derivative(1).At(x, 0.5), 1e-7);
        Assert.Equal(0, function.Derivative(1).Derivative(1).At(0.5, x), 1e-7);
    }

    [Fact]
    public void A_derivative_allocates_nothing()
    {
        ExternalFunction slope = new ExternalFunction(at => at[0] * Math.Sin(at[1])).Derivative(1);
        double[] point = [2, 0.5];
        slope.At(point);
        long before = GC.GetAllocatedBytesForCurrentThread();
        slope.At(point);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static double Slope(Func<double, double> function, double x) => new ExternalFunction(at => function(at[0])).Derivative(0).At(x);
}
