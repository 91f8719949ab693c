using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Lists the members that a text could name, inherited ones too.</summary>
internal static class MemberReader
{
    public static List<Member> Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        List<TypeDeclarationSyntax> parts = [.. type.DeclaringSyntaxReferences
            .Select(part => part.GetSyntax(cancellation))
            .OfType<TypeDeclarationSyntax>()];
        HashSet<string> mentioned = [.. parts
            .SelectMany(part => part.DescendantNodes(node => node is not AttributeListSyntax))
            .OfType<IdentifierNameSyntax>()
            .Select(name => name.Identifier.ValueText)];

        List<Member> members = [];
        HashSet<(string, int)> seen = [];
        for (INamedTypeSymbol? level = type; level is { SpecialType: not SpecialType.System_Object }; level = level.BaseType)
        {
            bool isOwn = SymbolEqualityComparer.Default.Equals(level, type);
            foreach (ISymbol symbol in level.GetMembers().Where(symbol => symbol.CanBeReferencedByName && !symbol.IsImplicitlyDeclared))
            {
                if (compilation.IsSymbolAccessibleWithin(symbol, type) && Describe(symbol) is { } member
                    && seen.Add((member.Name, member.Kind == MemberKind.OtherMethod ? -1 : member.Arity)))
                {
                    members.Add(member with { NeedsUse = member.IsNumber && isOwn && IsSettable(symbol) && !mentioned.Contains(member.Name) });
                }
            }
        }

        // A parameter that only fills a member of like name is that member: a caller may still set it afterwards.
        HashSet<string> filled = [.. members
            .Where(member => member.Kind != MemberKind.OtherMethod)
            .Select(member => Spelling.Loose(member.Name))];
        members.AddRange(type.InstanceConstructors
            .Where(constructor => constructor.DeclaringSyntaxReferences.Any(part => part.GetSyntax(cancellation) is TypeDeclarationSyntax))
            .SelectMany(constructor => constructor.Parameters)
            .Where(parameter => parameter.RefKind == RefKind.None)
            .Where(parameter => !type.IsRecord && !(filled.Contains(Spelling.Loose(parameter.Name)) && mentioned.Contains(parameter.Name)))
            .Where(parameter => !members.Exists(member => member.Name == parameter.Name))
            .Select(parameter => OfValue(parameter, parameter.Type, DeclarationReader.Escape(parameter.Name)))
            .ToList());
        return members;
    }

    private static Member? Describe(ISymbol symbol)
    {
        string access = (symbol.IsStatic ? "" : "this.") + DeclarationReader.Escape(symbol.Name);
        return symbol switch
        {
            IFieldSymbol { HasConstantValue: true } field when IsReal(field.Type) =>
                OfValue(field, field.Type, access) with { Constant = Convert.ToDouble(field.ConstantValue, CultureInfo.InvariantCulture) },
            IFieldSymbol field => OfValue(field, field.Type, access),
            IPropertySymbol { GetMethod: not null } property => OfValue(property, property.Type, access),
            IMethodSymbol { MethodKind: MethodKind.Ordinary } method => new Member(
                method.Name, IsCallable(method) ? MemberKind.Function : MemberKind.OtherMethod, access, Display(method))
            {
                Arity = method.Parameters.Length,
                IsPublic = IsPublic(method),
            },
            _ => null,
        };
    }

    private static Member OfValue(ISymbol symbol, ITypeSymbol type, string access)
    {
        var member = new Member(symbol.Name, MemberKind.OtherValue, access, Display(type)) { IsPublic = IsPublic(symbol) };
        if (IsReal(type))
        {
            string cast = type.SpecialType == SpecialType.System_Decimal ? "(double)" : "";
            return member with { Kind = MemberKind.Real, Access = cast + access };
        }

        if (type.ToDisplayString() == "System.Numerics.Complex")
        {
            return member with { Kind = MemberKind.Complex };
        }

        // A table of measurements is anything that interpolates, as Math.NET's splines do.
        IMethodSymbol? call = (type as INamedTypeSymbol)?.DelegateInvokeMethod ?? type.GetMembers("Interpolate").OfType<IMethodSymbol>()
            .FirstOrDefault(method =>
                type.IsReferenceType && method is { IsStatic: false, DeclaredAccessibility: Accessibility.Public } && IsCallable(method));
        string invocation = type.TypeKind == TypeKind.Delegate ? "" : ".Interpolate";
        return call is not null && IsCallable(call)
            ? member with { Kind = MemberKind.Function, Arity = call.Parameters.Length, Invocation = invocation }
            : member;
    }

    private static bool IsCallable(IMethodSymbol method) =>
        method is { IsGenericMethod: false, Parameters.Length: > 0, ReturnType.SpecialType: not SpecialType.System_Decimal }
        && IsReal(method.ReturnType)
        && method.Parameters.All(parameter =>
            parameter is { Type.SpecialType: SpecialType.System_Double, RefKind: RefKind.None or RefKind.In });

    private static bool IsReal(ITypeSymbol type) => type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double;

    private static bool IsPublic(ISymbol symbol) => symbol.DeclaredAccessibility == Accessibility.Public;

    private static bool IsSettable(ISymbol symbol) =>
        symbol is { IsStatic: false, DeclaredAccessibility: Accessibility.Public or Accessibility.Internal }
        and (IPropertySymbol { SetMethod: not null } or IFieldSymbol { IsReadOnly: false });

    private static string Display(ISymbol symbol) => symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
}
