using Microsoft.CodeAnalysis.Text;

namespace PdeDsl.Generators.Tests.Support;

/// <summary>Source in which guillemets mark where a diagnostic should be.</summary>
internal sealed record Marked(string Source, TextSpan Span)
{
    public static Marked Read(string marked) =>
        new(marked.Replace("«", "").Replace("»", ""), TextSpan.FromBounds(marked.IndexOf('«'), marked.IndexOf('»') - 1));

    /// <summary>The source with the marks put around another span.</summary>
    public string Show(TextSpan span) => Source.Insert(span.End, "»").Insert(span.Start, "«");
}
