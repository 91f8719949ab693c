using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using PdeDsl.CodeFixes;

namespace PdeDsl.Generators.Tests;

public class CodeFixTests
{
    private const string Decay = """[Equation("u' = -half_life*u"), Initial("u = 1")]""";
    private const string Property = "public required double HalfLife { get; init; }";

    [Theory]
    [InlineData("2u", "2*u")]
    [InlineData("rate (1 - u)", "rate*(1 - u)")]
    [InlineData("1,5*u", "1.5*u")]
    [InlineData("1,500*u", "1.500*u", "1500*u")]
    [InlineData("u^2^\\n3", "(u^2)^ 3", "u^(2^ 3)")]
    [InlineData("if(0 < u < 1, 1, 0)", "if(0 < u and u < 1, 1, 0)")]
    [InlineData("-rtae*u", "-Rate*u")]
    [InlineData("-ut", "-u_t")]
    [InlineData("ratet*u", "Rate*u")]
    [InlineData("sine(u)", "sin(u)")]
    public async Task A_suggestion_replaces_the_marked_text(string written, params string[] corrected)
    {
        static string Source(string right) => $$"""[Equation("2*u' = {{right}}"), Initial("u = 1")] partial class P { double Rate => 1; }""";
        Assert.Equal(corrected.Select(Source), await Fix(new ReplaceTextFix(), Source(written)));
    }

    [Theory]
    [InlineData("partial class P;", $"partial class P\n{{\n    {Property}\n}}")]
    [InlineData("partial class P { }", $"partial class P {{ \n    {Property}\n}}")]
    [InlineData("partial class P\r\n{\r\n}", $"partial class P\r\n{{\r\n    {Property}\r\n}}")]
    [InlineData(
        "partial class P\n{\n    int A => 1; // Kept.\n\n    void M() { }\n}",
        $"partial class P\n{{\n    int A => 1; // Kept.\n    {Property}\n\n    void M() {{ }}\n}}")]
    public async Task A_missing_parameter_is_added(string before, string after) =>
        Assert.Equal([$"{Decay}\n{after}"], await Fix(new AddParameterFix(), $"{Decay}\n{before}"));

    [Fact]
    public async Task Partial_is_added_to_the_class_and_those_around_it()
    {
        const string source = $$"""public static #class Outer { {{Decay}} public sealed #record P(double HalfLife); }""";
        Assert.Equal([source.Replace("#", "partial ")], await Fix(new AddPartialFix(), source.Replace("#", "")));
    }

    /// <summary>The source after each of the offered fixes, each of which must leave a problem that builds.</summary>
    private static async Task<List<string>> Fix(CodeFixProvider provider, string source)
    {
        Diagnostic finding = Assert.Single(new Build(source).Findings);
        Assert.Contains(finding.Id, provider.FixableDiagnosticIds);
        using var workspace = new AdhocWorkspace();
        Document document = workspace.AddDocument(
            workspace.AddProject("Problems", LanguageNames.CSharp).Id, "Problem.cs", SourceText.From(source));
        List<CodeAction> actions = [];
        await provider.RegisterCodeFixesAsync(
            new CodeFixContext(document, finding, (action, _) => actions.Add(action), CancellationToken.None));
        List<string> results = [];
        foreach (CodeAction action in actions)
        {
            ApplyChangesOperation change =
                (await action.GetOperationsAsync(CancellationToken.None)).OfType<ApplyChangesOperation>().Single();
            results.Add((await change.ChangedSolution.GetDocument(document.Id)!.GetTextAsync()).ToString());
            new Build(results[^1]).Clean();
        }

        return results;
    }
}
