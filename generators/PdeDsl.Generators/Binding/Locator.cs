using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Binding;

/// <summary>Finds the characters in a source file that a finding is about.</summary>
internal static class Locator
{
    /// <summary>The location, and whether it covers just the site's characters: in a string built from constants it cannot.</summary>
    public static (Location Location, bool IsExact) Find(INamedTypeSymbol type, Finding finding)
    {
        List<AttributeData> attributes = DeclarationReader.Attributes(type);
        Site site = finding.Site;
        if (attributes.ElementAtOrDefault(Math.Max(site.Statement, 0)) is not { } attribute || attribute.ApplicationSyntaxReference?.GetSyntax() is not AttributeSyntax syntax)
        {
            return (Location.None, false);
        }

        if (site.Statement < 0)
        {
            IEnumerable<TypeDeclarationSyntax> classes = syntax.Ancestors().OfType<TypeDeclarationSyntax>();
            TypeDeclarationSyntax? closed = finding.Mistake == Mistake.NotPartial ? classes.FirstOrDefault(outer => !outer.Modifiers.Any(SyntaxKind.PartialKeyword)) : null;
            Location? member = finding.Member is null ? null : type.GetMembers(finding.Member).FirstOrDefault()?.Locations.FirstOrDefault();
            return (member ?? (closed ?? classes.First()).Identifier.GetLocation(), false);
        }

        ExpressionSyntax? argument = Argument(syntax, attribute, site.Argument);
        if (argument is not LiteralExpressionSyntax { Token: { Value: string value } token } || site.Length == 0)
        {
            return ((argument ?? (SyntaxNode)syntax).GetLocation(), false);
        }

        List<TextSpan> spans = LiteralMap.Spans(token);
        return spans.Count == value.Length && site.End <= spans.Count
            ? (Location.Create(syntax.SyntaxTree, TextSpan.FromBounds(token.SpanStart + spans[site.Start].Start, token.SpanStart + spans[site.End - 1].End)), true)
            : (argument.GetLocation(), false);
    }

    private static ExpressionSyntax? Argument(AttributeSyntax syntax, AttributeData attribute, int index)
    {
        List<AttributeArgumentSyntax> arguments = [.. syntax.ArgumentList?.Arguments.Where(argument => argument.NameEquals is null) ?? []];
        string? name = attribute.AttributeConstructor?.Parameters.ElementAtOrDefault(index)?.Name;
        List<LiteralExpressionSyntax> listed = arguments is [{ Expression: CollectionExpressionSyntax or ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax } array]
            ? [.. array.DescendantNodes().OfType<LiteralExpressionSyntax>().Where(literal => literal.Token.Value is string)]
            : [];
        return listed.ElementAtOrDefault(index)
            ?? (arguments.Find(argument => name is not null && argument.NameColon?.Name.Identifier.ValueText == name) ?? arguments.ElementAtOrDefault(index))?.Expression;
    }
}
