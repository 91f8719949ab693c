using MathNet.Numerics;

namespace PdeDsl.Numbers;

/// <summary>Bessel functions of the first kind for every real order and argument; not a number where the value is complex.</summary>
internal static class Bessel
{
    public static double J(double order, double x)
    {
        if (!IsReal(order, x))
        {
            return double.NaN;
        }

        if (x < 0 || (order < 0 && double.IsInteger(order)))
        {
            return (x < 0 != order < 0 ? double.CosPi(order) : 1) * J(Math.Abs(order), Math.Abs(x));
        }

        if (x == 0)
        {
            return AtZero(order);
        }

        return order >= 0
            ? SpecialFunctions.BesselJ(order, x)
            : double.CosPi(order) * SpecialFunctions.BesselJ(-order, x) + double.SinPi(order) * SpecialFunctions.BesselY(-order, x);
    }

    public static double I(double order, double x)
    {
        if (!IsReal(order, x))
        {
            return double.NaN;
        }

        if (x < 0 || (order < 0 && double.IsInteger(order)))
        {
            return (x < 0 ? double.CosPi(order) : 1) * I(Math.Abs(order), Math.Abs(x));
        }

        if (x == 0)
        {
            return AtZero(order);
        }

        return order >= 0
            ? SpecialFunctions.BesselI(order, x)
            : SpecialFunctions.BesselI(-order, x) - 2 / Math.PI * double.SinPi(order) * SpecialFunctions.BesselK(-order, x);
    }

    private static bool IsReal(double order, double x) =>
        double.IsFinite(order) && double.IsFinite(x) && (x >= 0 || double.IsInteger(order));

    private static double AtZero(double order) =>
        order == 0 ? 1 : order > 0 ? 0 : Math.CopySign(double.PositiveInfinity, -double.SinPi(order));
}
