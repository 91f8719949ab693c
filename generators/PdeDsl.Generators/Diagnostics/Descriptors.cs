using System.Globalization;
using Microsoft.CodeAnalysis;

namespace PdeDsl.Generators.Diagnostics;

/// <summary>What the compiler is told about each kind of mistake. The message is written where the mistake is found.</summary>
internal static class Descriptors
{
    public static string Id(Mistake mistake) => "PDE" + ((int)mistake).ToString("0000", CultureInfo.InvariantCulture);

    public static DiagnosticDescriptor For(Mistake mistake) => new(
        Id(mistake),
        Title(mistake),
        "{0}",
        "PdeDsl",
        IsWarning(mistake) ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
        isEnabledByDefault: true,
        description: $"See docs/diagnostics.md#{Id(mistake).ToLowerInvariant()} in the PdeDsl repository.",
        customTags: IsWarning(mistake) ? [] : [WellKnownDiagnosticTags.NotConfigurable]);

    // An error leaves no model to solve, so it cannot be turned off.
    private static bool IsWarning(Mistake mistake) => mistake is Mistake.UnusedParameter or Mistake.ExactMismatch;

    private static string Title(Mistake mistake) => mistake switch
    {
        Mistake.Syntax => "The text cannot be read",
        Mistake.UnbalancedBracket => "A bracket has no partner",
        Mistake.MissingProduct => "A product lacks its sign",
        Mistake.DecimalComma => "A number has a comma",
        Mistake.AmbiguousChain => "A chain of operators has two meanings",
        Mistake.TooLarge => "The declaration is too large",
        Mistake.WrongForm => "The text has the wrong form for its attribute",
        Mistake.UnknownName => "A name means nothing",
        Mistake.UnknownFunction => "A function does not exist",
        Mistake.ArgumentCount => "A call has the wrong number of arguments",
        Mistake.AmbiguousName => "A name has two meanings",
        Mistake.Duplicate => "Something is given twice",
        Mistake.Circular => "A definition depends on itself",
        Mistake.BadDerivative => "A derivative cannot be taken",
        Mistake.WrongMemberType => "A member has the wrong type",
        Mistake.UnusedParameter => "A parameter is never used",
        Mistake.NotAllowedHere => "An expression depends on something that it may not",
        Mistake.NotReal => "A complex value stands where a real one must",
        Mistake.TooFewEquations => "There are too few equations",
        Mistake.TooManyEquations => "There are too many equations",
        Mistake.MissingInitialValue => "An initial value is missing",
        Mistake.ExtraInitialValue => "An initial value is not needed",
        Mistake.TooFewConditions => "There are too few boundary conditions",
        Mistake.TooManyConditions => "There are too many boundary conditions",
        Mistake.PlaceOutsideDomain => "A place is not in the domain",
        Mistake.EmptyDomain => "The domain is empty",
        Mistake.Undetermined => "The equations do not determine an unknown",
        Mistake.DerivativeOfJump => "A jump is differentiated",
        Mistake.ExactMismatch => "The exact form does not satisfy the problem",
        Mistake.NotPartial => "The class is not partial",
        Mistake.UnsuitableClass => "The class cannot hold a problem",
        Mistake.NotSupported => "The feature is not supported",
        Mistake.NotFinite => "A constant is not a finite number",
        Mistake.MissingHistory => "A history is missing",
        Mistake.AdvancedArgument => "An unknown is read at a later time",
        Mistake.OrderOutOfRange => "A fractional order is out of range",
        Mistake.NotIntegrable => "A kernel is not integrable",
        Mistake.BadGoal => "There is nothing to minimise, or no way to",
        _ => "The generator failed",
    };
}
