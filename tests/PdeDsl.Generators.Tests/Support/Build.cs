using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PdeDsl.CompilerServices;

namespace PdeDsl.Generators.Tests.Support;

/// <summary>Runs the generator on some source as a user's build would, with no implicit usings and with XML docs checked.</summary>
internal sealed class Build
{
    private static readonly CSharpParseOptions Parsing = new(LanguageVersion.Latest, DocumentationMode.Diagnose);

    public static ImmutableArray<MetadataReference> References { get; } =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) is var name && !name.Contains("Generators") && !name.Contains("CodeFixes")
                && !name.StartsWith("Microsoft.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly Compilation _output;
    private Assembly? _assembly;

    public Build(string source, OutputKind kind = OutputKind.DynamicallyLinkedLibrary)
    {
        GeneratorDriver driver =
            Driver().RunGeneratorsAndUpdateCompilation(Compile(source, kind), out _output, out ImmutableArray<Diagnostic> findings);
        Findings = findings;
        Sources = [.. driver.GetRunResult().Results[0].GeneratedSources.Select(generated => generated.SourceText.ToString())];
    }

    /// <summary>What the generator reported.</summary>
    public IReadOnlyList<Diagnostic> Findings { get; }

    public IReadOnlyList<string> Sources { get; }

    /// <summary>The compiler's errors anywhere, and its warnings in generated code.</summary>
    public List<string> Complaints => [.. _output.GetDiagnostics()
        .Where(found => found.Severity == DiagnosticSeverity.Error
            || (found.Severity == DiagnosticSeverity.Warning
                && found.Location.SourceTree?.FilePath.EndsWith(".g.cs", StringComparison.Ordinal) == true))
        .Select(found => found.ToString())];

    /// <summary>Builds one class named <c>P</c>.</summary>
    public static Build Problem(string attributes, string members = "") => new($"{attributes}\npublic partial class P {{ {members} }}");

    public static GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new ProblemGenerator().AsSourceGenerator()], parseOptions: Parsing,
            driverOptions: new(default, trackIncrementalGeneratorSteps: true));

    public static CSharpCompilation Compile(string source, OutputKind kind = OutputKind.DynamicallyLinkedLibrary) =>
        CSharpCompilation.Create(
        "Problems",
        [Parse(source), CSharpSyntaxTree.ParseText("global using PdeDsl;", Parsing)],
        References,
        new CSharpCompilationOptions(kind, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999));

    public static SyntaxTree Parse(string source) => CSharpSyntaxTree.ParseText(source, Parsing, "Problem.cs");

    public static string Quote(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string Message(Diagnostic finding) => finding.GetMessage(CultureInfo.InvariantCulture);

    /// <summary>Asserts that neither the generator nor the compiler has anything to say.</summary>
    public Build Clean()
    {
        Assert.True(Findings.Count == 0, string.Join('\n', Findings));
        List<string> complaints = Complaints;
        Assert.True(complaints.Count == 0, string.Join('\n', complaints));
        return this;
    }

    public Type Load(string name)
    {
        if (_assembly is null)
        {
            Assert.True(Findings.All(finding => finding.Severity != DiagnosticSeverity.Error), string.Join('\n', Findings));
            using var image = new MemoryStream();
            Microsoft.CodeAnalysis.Emit.EmitResult result = _output.Emit(image);
            Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error)));
            _assembly = Assembly.Load(image.ToArray());
        }

        return _assembly.GetType(name, throwOnError: true)!;
    }

    public Model Model(string name = "P") => ((IProblem)Activator.CreateInstance(Load(name))!).CreateModel();
}
