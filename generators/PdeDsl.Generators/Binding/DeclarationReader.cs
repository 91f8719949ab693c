using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Binding;

/// <summary>Copies a problem out of the compiler's symbols.</summary>
internal static class DeclarationReader
{
    /// <summary>Reads a class for its first attribute alone, so that one with many attributes or parts is read once.</summary>
    public static Declaration? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class } type)
        {
            return null;
        }

        List<AttributeData> attributes = Attributes(type);
        if (attributes.Count == 0 || !context.Attributes.Contains(attributes[0]))
        {
            return null;
        }

        return new Declaration(
            ReadHost(type),
            new(attributes.Select(ReadStatement)),
            new(MemberReader.Read(type, context.SemanticModel.Compilation, cancellation)),
            HandleReader.Read(type, context, cancellation));
    }

    /// <summary>The attributes that become statements, in the same order.</summary>
    public static List<AttributeData> Attributes(INamedTypeSymbol type) =>
        [.. type.GetAttributes().Where(attribute => KindOf(attribute) is not null)];

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    private static StatementKind? KindOf(AttributeData attribute) =>
        attribute.AttributeClass is { ContainingNamespace: { Name: "PdeDsl", ContainingNamespace.IsGlobalNamespace: true }, Name: var name }
        && Enum.TryParse(name.Replace("Attribute", ""), out StatementKind kind) ? kind : null;

    private static Statement ReadStatement(AttributeData attribute)
    {
        IEnumerable<string> texts = attribute.ConstructorArguments
            .SelectMany(argument => argument is { Kind: TypedConstantKind.Array, IsNull: false } ? argument.Values : [argument])
            .Select(argument => argument.Kind == TypedConstantKind.Primitive ? argument.Value as string ?? "" : "");
        return new Statement(
            KindOf(attribute)!.Value, new(texts.DefaultIfEmpty("")), attribute.NamedArguments.Any(named => named.Value.Value is true));
    }

    private static Host ReadHost(INamedTypeSymbol type)
    {
        List<INamedTypeSymbol> nesting = [];
        for (INamedTypeSymbol? outer = type; outer is not null; outer = outer.ContainingType)
        {
            nesting.Insert(0, outer);
        }

        string? space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        string metadataName = (space is null ? "" : space.Replace("@", "") + ".")
            + string.Join("+", nesting.Select(outer => outer.MetadataName));
        return new Host(type.Name, metadataName, space, new(nesting.Select(Header)), Obstacle(type, nesting));
    }

    private static string Header(INamedTypeSymbol type)
    {
        string keyword = type.TypeKind switch
        {
            TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
            TypeKind.Interface => "interface",
            _ => type.IsRecord ? "record" : "class",
        };
        IEnumerable<string> parameters = type.TypeParameters.Select(parameter =>
            parameter.Variance switch { VarianceKind.In => "in ", VarianceKind.Out => "out ", _ => "" } + Escape(parameter.Name));
        string name = SyntaxFacts.GetContextualKeywordKind(type.Name) == SyntaxKind.None ? Escape(type.Name) : "@" + type.Name;
        return $"partial {keyword} {name}{(type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>")}";
    }

    private static Finding? Obstacle(INamedTypeSymbol type, List<INamedTypeSymbol> nesting)
    {
        if (type.IsStatic || nesting.Any(outer => outer.IsFileLocal))
        {
            string modifier = type.IsStatic ? "static" : "file";
            return new Finding(
                Mistake.UnsuitableClass, Site.Class, $"Solve cannot be added to '{type.Name}'. Remove the modifier '{modifier}'.");
        }

        if (nesting.FindLast(outer => !IsPartial(outer)) is { } closed)
        {
            return new Finding(
                Mistake.NotPartial, Site.Class,
                    $"'{closed.Name}' must be partial, so that Solve can be added. Add the modifier 'partial'.");
        }

        bool Clashes(string name) => type.Name == name || type.TypeParameters.Any(parameter => parameter.Name == name)
            || type.GetMembers(name).Any(member => name == "Solution" || member is not IMethodSymbol);
        if (Array.Find(["Solve", "Solution"], Clashes) is not { } taken)
        {
            return null;
        }

        string message = $"The name '{taken}' is needed for generated code. Rename what has it in '{type.Name}'.";
        return new Finding(Mistake.UnsuitableClass, Site.Class, message) { Member = taken };
    }

    private static bool IsPartial(INamedTypeSymbol type) => type.DeclaringSyntaxReferences
        .All(reference => reference.GetSyntax() is TypeDeclarationSyntax syntax && syntax.Modifiers.Any(SyntaxKind.PartialKeyword));
}
