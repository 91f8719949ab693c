using PdeDsl.Tables;

namespace PdeDsl;

/// <summary>
/// Named columns of numbers, read from text as spreadsheets and instruments save it. What is ambiguous or not a number throws
/// <see cref="MeasurementException"/>. A column's cells are judged when it is asked for, so others may hold dates or notes.
/// </summary>
public sealed class Measurements
{
    private readonly Sheet _sheet;
    private readonly Lazy<MeasuredColumn>[] _columns;

    private Measurements(string text, string source, MeasurementFormat? format)
    {
        format ??= new();
        _sheet = new(Outline.Find(new(text, source), format), format.LastLine);
        ColumnReader reader = new(_sheet, format.DecimalMark);
        _columns = [.. _sheet.Headings.Select((_, index) => new Lazy<MeasuredColumn>(() => reader.Read(index)))];
        Names = [.. _sheet.Headings.Select(static heading => heading.Name).Where(static name => name.Length > 0)];
    }

    /// <summary>The file's path, or the name that was given to the text.</summary>
    public string Source => _sheet.Text.Source;

    /// <summary>The number of rows.</summary>
    public int Count => _sheet.Lines.Count;

    /// <summary>The columns' names without their units, from left to right.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>For each row, its line in the file, counted from 1.</summary>
    public IReadOnlyList<int> Lines => _sheet.Lines;

    /// <summary>The lines that were passed over as titles, comments, repeated headers or footers.</summary>
    public IReadOnlyList<int> SkippedLines => _sheet.Skipped;

    /// <summary>Reads a column.</summary>
    /// <param name="name">Its name or its whole heading. Letter case counts only where two columns differ in nothing else.</param>
    /// <exception cref="MeasurementException">No one column has the name, or a cell in it is ambiguous or not a number.</exception>
    public MeasuredColumn this[string name] => Find(name) switch
    {
        [int index] => _columns[index].Value,
        [] => throw _sheet.Text.Fault(_sheet.HeaderLine, $"There is no column \"{name}\". The columns are {Listed(Names)}. " +
            "If their names are on another line, set MeasurementFormat.HeaderLine."),
        var several => throw _sheet.Text.Fault(_sheet.HeaderLine,
            $"\"{name}\" could be column {string.Join(" or ", several.Select(static i => i + 1))}: " +
            $"{Listed(several.Select(index => _sheet.Headings[index].Text))}. Ask for a whole heading, or rename one of them."),
    };

    /// <summary>Reads a file, which a spreadsheet may still hold open.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">What is not to be detected.</param>
    /// <exception cref="MeasurementException">The file holds no table that can be read in just one way.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static Measurements Read(string path, MeasurementFormat? format = null)
    {
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Read(stream, path, format);
    }

    /// <summary>Reads a stream to its end.</summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="format">What is not to be detected.</param>
    /// <exception cref="MeasurementException">The stream holds no table that can be read in just one way.</exception>
    public static Measurements Read(Stream stream, string source, MeasurementFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using MemoryStream bytes = new();
        stream.CopyTo(bytes);
        return new(Decoding.ToText(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), source), source, format);
    }

    /// <summary>Reads text, such as cells that were copied from a spreadsheet.</summary>
    /// <param name="text">The header and the rows.</param>
    /// <param name="format">What is not to be detected.</param>
    /// <exception cref="MeasurementException">The text holds no table that can be read in just one way.</exception>
    public static Measurements Parse(string text, MeasurementFormat? format = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(text, "The text", format);
    }

    /// <summary>Whether some column has a name, in any letter case.</summary>
    public bool Has(string name) => Find(name).Length > 0;

    /// <summary>One column as a function of another, for equations to call. The rows may be in any order.</summary>
    /// <param name="argument">The name of the column of arguments.</param>
    /// <param name="value">The name of the column of values.</param>
    /// <exception cref="MeasurementException">A column cannot be read, or an argument has two values.</exception>
    public Curve ToCurve(string argument, string value) => new(this, argument, value);

    /// <summary>A complaint about a row, or about the header if the row is -1.</summary>
    internal MeasurementException Fault(int row, string cause) => _sheet.Text.Fault(row < 0 ? _sheet.HeaderLine : Lines[row], cause);

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Select(static name => $"\"{name}\""));

    private int[] Find(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return Heading.Find(_sheet.Headings, name);
    }
}
