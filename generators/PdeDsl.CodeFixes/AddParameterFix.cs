using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace PdeDsl.CodeFixes;

/// <summary>Adds a property for a name that is not defined. It is required, so that no solve runs on a value that nobody chose.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddParameterFix : CodeFixProvider
{
    private const string Step = "    ";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["PDE0008"];

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        SourceText text = await context.Document.GetTextAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            if (diagnostic.Properties.GetValueOrDefault("MissingParameter") is { } name
                && root?.FindToken(diagnostic.Location.SourceSpan.Start).Parent?.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } type
                && type.Identifier.ValueText != name)
            {
                TextChange[] change = [Insertion(type, text, $"public required double {name} {{ get; init; }}")];
                context.RegisterCodeFix(
                    CodeAction.Create($"Add the parameter '{name}'", cancellation =>
                        context.Document.ChangeAsync(change, cancellation), name),
                    diagnostic);
            }
        }
    }

    private static TextChange Insertion(TypeDeclarationSyntax type, SourceText text, string property)
    {
        string newLine = text.ToString().Contains("\r\n") ? "\r\n" : "\n";
        string indent = string.Concat(text.Lines.GetLineFromPosition(type.Keyword.SpanStart).ToString().TakeWhile(char.IsWhiteSpace));
        string line = $"{newLine}{indent}{Step}{property}";
        if (type.OpenBraceToken.IsKind(SyntaxKind.None))
        {
            return new TextChange(type.SemicolonToken.Span, $"{newLine}{indent}{{{line}{newLine}{indent}}}");
        }

        // It goes at the end of the line of the last property, so a comment there stays with that property.
        SyntaxToken before = type.Members.OfType<PropertyDeclarationSyntax>().LastOrDefault()?.GetLastToken() ?? type.OpenBraceToken;
        bool endsLine = before.TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia);
        int position = endsLine ? before.TrailingTrivia.Last().SpanStart : before.FullSpan.End;
        return new TextChange(new TextSpan(position, 0), endsLine ? line : $"{line}{newLine}{indent}");
    }
}
