using System.Runtime.CompilerServices;

namespace PdeDsl.Schemes;

/// <summary>Checks the settings of parts.</summary>
internal static class Require
{
    public static double Share(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value is > 0 and < 1 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be above 0 and below 1.");

    public static int Between(int least, int most, int value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most, name);
        return AtLeast(least, value, name);
    }

    public static int AtLeast(int least, int value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least, name);
        return value;
    }
}
