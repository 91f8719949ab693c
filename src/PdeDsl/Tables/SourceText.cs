namespace PdeDsl.Tables;

/// <summary>A file's text, and what messages call it.</summary>
internal sealed record SourceText(string Content, string Source)
{
    public ReadOnlySpan<char> this[Range cell] => Content.AsSpan(cell);

    public MeasurementException Fault(int? line, string cause) => new(Source, line, cause);

    /// <summary>A cell in quotes for a message, cut short if it is long.</summary>
    public string Quote(Range cell) => this[cell] is { Length: > 40 } text ? $"\"{text[..40]}...\"" : $"\"{this[cell]}\"";
}
