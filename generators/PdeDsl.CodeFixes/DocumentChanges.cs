using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace PdeDsl.CodeFixes;

/// <summary>Edits a document as text, which leaves the rest of it, and the kind of each string literal, as it was.</summary>
internal static class DocumentChanges
{
    public static async Task<Document> ChangeAsync(this Document document, IEnumerable<TextChange> changes, CancellationToken cancellation)
    {
        SourceText text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
        return document.WithText(text.WithChanges(changes));
    }
}
