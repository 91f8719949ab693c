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
        if (attributes.ElementAtOrDefault(Math.Max(site.Statement, 0)) is not { } attribute
            || attribute.ApplicationSyntaxReference?.GetSyntax() is not AttributeSyntax syntax)
        {
            return (Location.None, false);
        }

        if (site.Statement < 0)
        {
            IEnumerable<TypeDeclarationSyntax> classes = syntax.Ancestors().OfType<TypeDeclarationSyntax>();
            TypeDeclarationSyntax? closed = finding.Mistake == Mistake.NotPartial
                ? classes.FirstOrDefault(outer => !outer.Modifiers.Any(SyntaxKind.PartialKeyword))
                : null;
            Location? member = finding.Member is null ? null : type.GetMembers(finding.Member).FirstOrDefault()?.Locations.FirstOrDefault();
            return (member ?? (closed ?? classes.First()).Identifier.GetLocation(), false);
        }

        ExpressionSyntax? argument = Argument(syntax, attribute, site.Argument);
        if (argument is not LiteralExpressionSyntax { Token: { Value: string value } token } || site.Length == 0)
        {
            return ((argument ?? (SyntaxNode)syntax).GetLocation(), false);
        }

        List<TextSpan> spans = LiteralMap.Spans(token);
        if (spans.Count != value.Length || site.End > spans.Count)
        {
            return (argument.GetLocation(), false);
        }

        var span = TextSpan.FromBounds(token.SpanStart + spans[site.Start].Start, token.SpanStart + spans[site.End - 1].End);
        return (Location.Create(syntax.SyntaxTree, span), true);
    }

    private static ExpressionSyntax? Argument(AttributeSyntax syntax, AttributeData attribute, int index)
    {
        List<AttributeArgumentSyntax> arguments = [.. syntax.ArgumentList?.Arguments.Where(argument => argument.NameEquals is null) ?? []];
        string? name = attribute.AttributeConstructor?.Parameters.ElementAtOrDefault(index)?.Name;
        AttributeArgumentSyntax? named =
            arguments.Find(argument => name is not null && argument.NameColon?.Name.Identifier.ValueText == name);
        return ArrayElements(arguments).ElementAtOrDefault(index) ?? (named ?? arguments.ElementAtOrDefault(index))?.Expression;
    }

    private static IEnumerable<ExpressionSyntax> ArrayElements(List<AttributeArgumentSyntax> arguments) => arguments switch
    {
        [{ Expression: CollectionExpressionSyntax list }] =>
            list.Elements.OfType<ExpressionElementSyntax>().Select(item => item.Expression),
        [{ Expression: ArrayCreationExpressionSyntax { Initializer: { } items } }] => items.Expressions,
        [{ Expression: ImplicitArrayCreationExpressionSyntax array }] => array.Initializer.Expressions,
        _ => [],
    };
}
