using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Lists what a caller can choose of a problem: what can be set, and what a constructor is given.</summary>
internal static class HandleReader
{
    private const string ClassName = "Parameters";

    public static HandleSet Read(INamedTypeSymbol type, GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        Compilation compilation = context.SemanticModel.Compilation;
        List<INamedTypeSymbol> levels = [];
        for (INamedTypeSymbol? level = type; level is { SpecialType: not SpecialType.System_Object }; level = level.BaseType)
        {
            levels.Add(level);
        }

        var code = new ClassCode(levels, cancellation);
        HashSet<string> seen = [];
        List<Handle> handles = [.. levels.SelectMany(level => level.GetMembers())
            .Where(symbol => symbol.CanBeReferencedByName && compilation.IsSymbolAccessibleWithin(symbol, type) && seen.Add(symbol.Name))
            .Select(symbol => OfMember(symbol, code, other => compilation.IsSymbolAccessibleWithin(other, type)))
            .OfType<Handle>()];
        handles.AddRange(type.InstanceConstructors
            .Where(constructor => !type.IsRecord
                && constructor.DeclaringSyntaxReferences.Any(part => part.GetSyntax(cancellation) is TypeDeclarationSyntax))
            .SelectMany(constructor => constructor.Parameters)
            .Where(parameter => parameter.RefKind == RefKind.None && IsChoosable(parameter.Type))
            .Where(parameter => !seen.Contains(parameter.Name) && !code.IsHandedOn(parameter.Name))
            .Select(parameter => new Handle(Spelling.Pascal(parameter.Name), parameter.Name, Keyword(parameter.Type), Storage.Captured)
            {
                IsReadByCode = code.MayRead(parameter.Name),
                LeavesStale = code.ComputesFrom(parameter.Name),
            }));

        // A nested class would capture a name that the class already has, or uses for something outside it.
        bool IsTaken(string name) => type.Name == name || type.TypeParameters.Any(parameter => parameter.Name == name)
            || !type.GetMembers(name).IsEmpty || levels.Any(level => level.GetMembers(name).Any(member => member is not ITypeSymbol))
            || (code.Mentions(name) && context.SemanticModel.LookupSymbols(context.TargetNode.SpanStart, name: name).Length > 0);
        string className = Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? ClassName : $"{ClassName}{n}")
            .First(name => !IsTaken(name));
        return new HandleSet(className, FullName(type), type.IsRecord, new(handles));
    }

    private static Handle? OfMember(ISymbol symbol, ClassCode code, Func<ISymbol, bool> isInReach)
    {
        (ITypeSymbol? type, bool isSettable) = symbol switch
        {
            { IsStatic: true } => (null, false),
            IFieldSymbol field => (field.Type, !field.IsReadOnly && IsVisible(field)),
            IPropertySymbol { GetMethod: { } getter } property when isInReach(getter) =>
                (property.Type, property.SetMethod is { } setter && IsVisible(setter)),
            _ => ((ITypeSymbol?)null, false),
        };
        if (type is null || !IsChoosable(type) || !(isSettable || code.IsFilled(symbol.Name)))
        {
            return null;
        }

        IFieldSymbol? store = symbol as IFieldSymbol ?? symbol.ContainingType.GetMembers().OfType<IFieldSymbol>()
            .FirstOrDefault(field => SymbolEqualityComparer.Default.Equals(field.AssociatedSymbol, symbol));
        Storage storage = symbol switch
        {
            IFieldSymbol { IsReadOnly: false } => Storage.Assignable,
            IPropertySymbol { SetMethod: { } setter } => setter.IsInitOnly || !isInReach(setter) ? Storage.Setter : Storage.Assignable,
            _ => Storage.Field,
        };

        // A hidden field behind a property that can be set has its handle already.
        bool IsFront(ISymbol other) => other is IPropertySymbol { SetMethod: { } setter } && IsVisible(setter)
            && Spelling.Loose(other.Name) == Spelling.Loose(symbol.Name);
        return (storage == Storage.Field && store is null) || (!IsVisible(symbol) && symbol.ContainingType.GetMembers().Any(IsFront))
            ? null
            : new Handle(IsVisible(symbol) ? symbol.Name : Spelling.Pascal(symbol.Name), symbol.Name, Keyword(type), storage)
            {
                IsPublic = symbol.DeclaredAccessibility != Accessibility.Internal,
                Owner = FullName(symbol.ContainingType),
                Field = store?.Name ?? "",
                IsReadByCode = store is null || code.MayRead(symbol.Name),
                LeavesStale = code.ComputesFrom(symbol.Name),
            };
    }

    private static bool IsVisible(ISymbol symbol) => symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal;

    private static bool IsChoosable(ITypeSymbol type) => Keyword(type) is not null
        || (type is INamedTypeSymbol { Name: "Func", ContainingNamespace.Name: "System", TypeArguments: [_, _] arguments }
            && arguments.All(argument => argument.SpecialType == SpecialType.System_Double));

    private static string? Keyword(ITypeSymbol type) =>
        type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double ? type.ToDisplayString() : null;

    private static string FullName(INamedTypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
}
