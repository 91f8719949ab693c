using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PdeDsl.Generators.Tests;

/// <summary>
/// Compiles the C# blocks of the README and the docs. A page's blocks make one program, so a block may use the types and
/// variables of earlier ones, and may declare a variable again. A block whose first line is <c>// PDE0001</c> must give that diagnostic.
/// </summary>
public partial class DocsTests
{
    private const string ImplicitUsings = """
        using System; using System.Collections.Generic; using System.IO; using System.Linq;
        using System.Threading; using System.Threading.Tasks;
        """;

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Pages");

    public static TheoryData<string> Pages =>
        [.. Directory.GetFiles(Folder).Where(page => Blocks(page).Count > 0).Select(page => Path.GetFileName(page)).Order()];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_code_on_a_page_compiles(string page)
    {
        ILookup<bool, string> blocks =
            Blocks(Path.Combine(Folder, page)).ToLookup(block => block.StartsWith("// PDE", StringComparison.Ordinal));
        Assert.All(blocks[true], block => Assert.Equal(block[3..10], Assert.Single(new Build(block).Findings).Id));
        new Build(Program(blocks[false]), OutputKind.ConsoleApplication).Clean();
    }

    private static List<string> Blocks(string page) => [.. Block().Matches(File.ReadAllText(page)).Select(match => match.Groups[1].Value)];

    private static string Program(IEnumerable<string> blocks)
    {
        List<string> usings = [ImplicitUsings];
        List<string> statements = [];
        List<string> types = [];
        foreach (CompilationUnitSyntax unit in blocks.Select(block => SyntaxFactory.ParseCompilationUnit(Directive().Replace(block, ""))))
        {
            Assert.DoesNotContain(unit.GetDiagnostics(), found => found.Id != "CS8803");
            usings.AddRange(unit.Usings.Select(directive => directive.ToString()));
            ILookup<bool, MemberDeclarationSyntax> members = unit.Members.ToLookup(member => member is GlobalStatementSyntax);
            types.AddRange(members[false].Select(member => member.ToFullString()));

            // The next block goes in a local function within this one, where it sees these variables and may hide them.
            statements.Add($"{string.Concat(members[true].Select(member => member.ToFullString()))}\nasync Task Next() {{\n");
        }

        return string.Join('\n', [.. usings.Distinct(), .. statements, new string('}', statements.Count) + "{ }", .. types]);
    }

    [GeneratedRegex(@"^ *```(?:csharp|cs|c#)\r?\n(.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    // The package lines of a single-file program.
    [GeneratedRegex("^#[:!].*", RegexOptions.Multiline)]
    private static partial Regex Directive();
}
