using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Schemes;

/// <summary>Checks the settings of parts.</summary>
internal static class Require
{
    public static double Share(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value is > 0 and < 1 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be above 0 and below 1.");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value > 0 && double.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(name, value, "It must be positive and finite.");

    public static void Box(SpacePart part, ModelShape shape)
    {
        if (shape.Region is not null)
        {
            throw new UnsuitableMethodException(
                $"The space part ({part}) covers a whole box, and {shape.Name} has a [Region]. Choose fragile points.");
        }
    }

    /// <summary>Refuses a mesh before it is made, if the readings at so many sites would pass the limit.</summary>
    public static void Room(ModelShape shape, double sites, SolveLimits limits)
    {
        double bytes = sites * (600 + (400.0 * shape.Groups[0].Slots.Length));
        if (bytes > limits.MaxBytes)
        {
            throw Workspace.LimitPassed((long)bytes, limits.MaxBytes);
        }
    }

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
