using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace PdeDsl.CodeFixes;

/// <summary>Puts the generator's suggestion in place of the marked characters: a corrected name, a '*', a point or brackets.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class ReplaceTextFix : CodeFixProvider
{
    private static readonly string[] Suggestions = ["Replacement", "Alternative"];

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ["PDE0003", "PDE0004", "PDE0005", "PDE0008", "PDE0009", "PDE0011"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            foreach (string key in Suggestions)
            {
                if (diagnostic.Properties.GetValueOrDefault(key) is { } text)
                {
                    TextChange[] change = [new(diagnostic.Location.SourceSpan, text)];
                    context.RegisterCodeFix(
                        CodeAction.Create($"Write '{text}'", cancellation => context.Document.ChangeAsync(change, cancellation), key),
                        diagnostic);
                }
            }
        }

        return Task.CompletedTask;
    }
}
