using Microsoft.CodeAnalysis;

namespace PdeDsl.Generators.Tests;

public class IncrementalTests
{
    private const string Source = """
        [Equation("u' = -rate*u"), Initial("u = 1")]
        partial class Decay { public double Rate { get; init; } = 1; public double Spare { get; init; } string Describe() => "decay"; }

        [Equation("v' = v"), Initial("v = 1")]
        partial class Growth;
        """;

    [Theory]
    [InlineData("partial class Growth;", "partial class Growth; class Unrelated;")]
    [InlineData("[Equation(\"u'", "// Moved down.\n\n[Equation(\"u'")]
    [InlineData("\"decay\"", "\"loss\"")]
    [InlineData("init; } = 1", "init; } = 2")]
    public void An_unrelated_edit_regenerates_nothing(string before, string after)
    {
        (GeneratorRunResult result, string edited) = RunAgain(before, after);
        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], Reasons(result));

        // The warning follows its member although nothing was compiled again.
        Assert.Equal(edited.IndexOf("Spare", StringComparison.Ordinal), Assert.Single(result.Diagnostics).Location.SourceSpan.Start);
    }

    [Theory]
    [InlineData("-rate*u", "-rate*u^2")]
    [InlineData("public double Rate { get; init; }", "const double Rate")]
    public void An_edit_regenerates_only_its_own_problem(string before, string after) =>
        Assert.Equal([IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached], Reasons(RunAgain(before, after).Result));

    private static (GeneratorRunResult Result, string Edited) RunAgain(string before, string after)
    {
        Compilation compilation = Build.Compile(Source);
        string edited = Source.Replace(before, after);
        Assert.NotEqual(Source, edited);
        GeneratorDriver driver = Build.Driver().RunGenerators(compilation);
        compilation = compilation.ReplaceSyntaxTree(compilation.SyntaxTrees.First(), Build.Parse(edited));
        return (driver.RunGenerators(compilation).GetRunResult().Results[0], edited);
    }

    private static IEnumerable<IncrementalStepRunReason> Reasons(GeneratorRunResult result) =>
        result.TrackedSteps[ProblemGenerator.CompileStep].SelectMany(step => step.Outputs).Select(output => output.Reason);
}
