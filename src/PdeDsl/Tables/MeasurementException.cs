namespace PdeDsl;

/// <summary>Measurements cannot be read. The message gives the file, the line, the cause and the way out.</summary>
public sealed class MeasurementException : FormatException
{
    internal MeasurementException(string source, int? line, string cause)
        : base(line is null ? $"{source}: {cause}" : $"{source}, line {line}: {cause}") => Line = line;

    /// <summary>The line at fault, counted from 1; null where it is the file as a whole.</summary>
    public int? Line { get; }
}
