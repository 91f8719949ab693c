namespace PdeDsl;

/// <summary>Settles what a file of <see cref="Measurements"/> leaves open. Whatever is null is detected.</summary>
public sealed record MeasurementFormat
{
    /// <summary>What stands between cells. A space means any run of spaces and tabs.</summary>
    public char? Separator { get; init; }

    /// <summary>A point or a comma. The other of the two may then group thousands.</summary>
    public char? DecimalMark
    {
        get;
        init => field = value is null or '.' or ','
            ? value : throw new ArgumentException("The decimal mark is '.' or ','.", nameof(DecimalMark));
    }

    /// <summary>The line with the columns' names, counted from 1.</summary>
    public int? HeaderLine { get; init; }

    /// <summary>The last line to read.</summary>
    public int? LastLine { get; init; }
}
