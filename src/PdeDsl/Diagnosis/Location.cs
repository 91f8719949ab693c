namespace PdeDsl.Diagnosis;

/// <summary>The place that a message names: its coordinates in the order of the domains, or none.</summary>
internal readonly struct Location(double[] coordinates)
{
    private readonly double[]? _coordinates = coordinates;

    public double[] Coordinates => _coordinates ?? [];

    public static implicit operator Location(double? x) => x is double known ? new([known]) : default;
}
