using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators;

/// <summary>Adds <c>Solve</c>, a solution type and specialised kernels to each class that declares a problem.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ProblemGenerator : IIncrementalGenerator
{
    internal const string CompileStep = "Compile";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // Any of the attributes makes a class a problem, so that one with no [Equation] is told so.
        foreach (string kind in Enum.GetNames(typeof(StatementKind)))
        {
            IncrementalValuesProvider<CompiledProblem> problems = context.SyntaxProvider
                .ForAttributeWithMetadataName(
                    $"PdeDsl.{kind}Attribute", static (node, _) => node is TypeDeclarationSyntax, DeclarationReader.Read)
                .Where(static declaration => declaration is not null)
                .Select(static (declaration, cancellation) => ProblemCompiler.Compile(declaration!, cancellation))
                .WithTrackingName(CompileStep);
            context.RegisterSourceOutput(
                problems.Where(static problem => problem.Source is not null),
                static (output, problem) => output.AddSource(FileName(problem.MetadataName), problem.Source!));

            // Findings get their places from the present syntax, so an edit that only moves a class compiles nothing again.
            context.RegisterSourceOutput(
                problems.Where(static problem => problem.Findings.Count > 0).Combine(context.CompilationProvider),
                static (output, pair) => Report(output, pair.Left, pair.Right));
        }
    }

    private static void Report(SourceProductionContext output, CompiledProblem problem, Compilation compilation)
    {
        INamedTypeSymbol? type = compilation.Assembly.GetTypeByMetadataName(problem.MetadataName);
        foreach (Finding finding in problem.Findings)
        {
            (Location location, bool isExact) = type is null ? (Location.None, false) : Locator.Find(type, finding);
            ImmutableDictionary<string, string?> fixes = ImmutableDictionary<string, string?>.Empty
                .Add(nameof(Finding.Replacement), isExact ? OnOneLine(finding.Replacement) : null)
                .Add(nameof(Finding.Alternative), isExact ? OnOneLine(finding.Alternative) : null)
                .Add(nameof(Finding.MissingParameter), finding.MissingParameter);
            output.ReportDiagnostic(Diagnostic.Create(Descriptors.For(finding.Mistake), location, fixes, finding.Message));
        }
    }

    private static string? OnOneLine(string? text) => text is null ? null : Wording.Excerpt(text, limit: int.MaxValue);

    // File names are compared without case, and class names with it, so a hash of the name keeps them apart.
    private static string FileName(string metadataName)
    {
        uint hash = metadataName.Aggregate(2166136261, (sum, c) => unchecked((sum ^ c) * 16777619));
        return $"{string.Concat(metadataName.Select(c => char.IsLetterOrDigit(c) ? c : '.'))}.{hash:x8}.g.cs";
    }
}
