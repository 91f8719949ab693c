using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>What the C# of a class and its bases does with their members. It goes by names alone, so it errs toward "it may".</summary>
internal sealed class ClassCode
{
    private readonly ILookup<string, IdentifierNameSyntax> _reads;
    private readonly bool _hasUnseenReads;

    /// <summary>The constructor parameters that give each member its first value.</summary>
    private readonly ILookup<string, string> _sources;

    public ClassCode(IReadOnlyList<INamedTypeSymbol> levels, CancellationToken cancellation)
    {
        List<SyntaxNode> nodes = [.. levels.SelectMany(level => level.DeclaringSyntaxReferences)
            .Select(part => part.GetSyntax(cancellation))
            .SelectMany(part => part.DescendantNodes(node =>
                node == part || node is not (AttributeListSyntax or TypeDeclarationSyntax)))];
        _reads = nodes.OfType<IdentifierNameSyntax>().Where(IsRead).ToLookup(name => name.Identifier.ValueText);
        _hasUnseenReads = levels.Any(level => level.DeclaringSyntaxReferences.IsEmpty)
            || nodes.Exists(node => node is ThisExpressionSyntax { Parent: not MemberAccessExpressionSyntax });
        _sources = levels.SelectMany(level => level.InstanceConstructors).SelectMany(constructor => constructor.Parameters)
            .SelectMany(parameter => _reads[parameter.Name])
            .Select(read => (Read: read, Name: read.Identifier.ValueText, Target: TargetOf(read)))
            .Where(fill => fill.Target is not null
                && (fill.Read.Parent is EqualsValueClauseSyntax or AssignmentExpressionSyntax
                    || Spelling.Loose(fill.Target) == Spelling.Loose(fill.Name)))
            .ToLookup(fill => fill.Target!, fill => fill.Name);
    }

    public bool Mentions(string name) => _reads.Contains(name);

    /// <summary>Whether a member gets its value from a constructor's parameter.</summary>
    public bool IsFilled(string member) => _sources.Contains(member);

    /// <summary>Whether a constructor's parameter fills a member, or goes to the base class.</summary>
    public bool IsHandedOn(string parameter) => _sources.Any(fill => fill.Contains(parameter)) || _reads[parameter].Any(IsPassedOn);

    public bool MayRead(string member) => _hasUnseenReads || OtherReads(member).Any();

    /// <summary>Whether construction stores anything else that is computed from a member, or from the parameter that fills it.</summary>
    public bool ComputesFrom(string member) => OtherReads(member).Any(read => TargetOf(read) is not null
        || read.Ancestors().Any(node => node is BaseListSyntax or ConstructorInitializerSyntax));

    private IEnumerable<IdentifierNameSyntax> OtherReads(string member) => _sources[member].Append(member).Distinct()
        .SelectMany(name => _reads[name])
        .Where(read => TargetOf(read) != member && !IsPassedOn(read));

    private static bool IsPassedOn(IdentifierNameSyntax read) =>
        read.Parent is ArgumentSyntax { Parent.Parent: PrimaryConstructorBaseTypeSyntax or ConstructorInitializerSyntax };

    private static bool IsRead(IdentifierNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == name =>
            access.Expression is ThisExpressionSyntax or BaseExpressionSyntax && !IsAssigned(access),
        NameColonSyntax => false,
        _ => !IsAssigned(name),
    };

    private static bool IsAssigned(ExpressionSyntax node) =>
        node.Parent is AssignmentExpressionSyntax assignment && assignment.Left == node;

    /// <summary>The name of what a read helps to compute, if it is in an initialiser or in a constructor's assignment.</summary>
    private static string? TargetOf(IdentifierNameSyntax read)
    {
        MemberDeclarationSyntax? member = read.FirstAncestorOrSelf<MemberDeclarationSyntax>();
        return member is not (ConstructorDeclarationSyntax or FieldDeclarationSyntax or PropertyDeclarationSyntax) ? null : read.Ancestors()
            .Select(node => (node, member) switch
            {
                (EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax property }, _) => property.Identifier.ValueText,
                (VariableDeclaratorSyntax variable, not PropertyDeclarationSyntax) => variable.Identifier.ValueText,
                (AssignmentExpressionSyntax assignment, ConstructorDeclarationSyntax) =>
                    Assigned(assignment, read).GetLastToken().ValueText,
                _ => null,
            })
            .LastOrDefault(name => name is not null);
    }

    // In (a, b) = (x, y) each value has a target of its own.
    private static ExpressionSyntax Assigned(AssignmentExpressionSyntax assignment, IdentifierNameSyntax read) =>
        assignment is { Left: TupleExpressionSyntax left, Right: TupleExpressionSyntax right }
        && right.Arguments.IndexOf(argument => argument.Contains(read)) is >= 0 and var index && index < left.Arguments.Count
            ? left.Arguments[index].Expression
            : assignment.Left;
}
