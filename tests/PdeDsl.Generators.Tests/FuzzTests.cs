using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using PdeDsl.CompilerServices;

namespace PdeDsl.Generators.Tests;

public partial class FuzzTests
{
    private static readonly string[] Values =
    [
        "u", "u_x", "u_t", "u_xx", "u_tt", "u_xt", "u_xxtt", "u'", "w", "w_t", "w_tt", "x", "t", "y", "c", "i", "e", "z", "alpha", "N",
        "k", "0", "1", "0.5", "1e308", "u(0, t)", "u_x(length, t)", "u_tt(1, t)", "dn(u)", "k(u)", "source(x)", "|x - 0.5|", "sqrt(u)",
        "u^alpha", "sign(u)", "if(alpha < 1, u, x)", "(u - u)", "diff(|u|*u_x, x)", "diff(heaviside(x - 0.5)*u, x)", "diff(u*w, t)",
        "diff(k(x)*u_xt, x)", "diff(max(u, 0)^2, x, 2)", "laplacian(sign(x)*u_xx)",
    ];

    private static readonly string[] Noise =
    [
        "+", "-", "*", "/", "^", "(", ")", "[", "]", "|", ",", "=", "<", "'", "²", "_", ".", " ", "and", "if(", "diff(", "\"", "\\", "\n",
        "*/", "{0}", "\0", "\ud83d", "θ",
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_mutated_declaration_gives_diagnostics_or_a_sound_model(int seed)
    {
        var random = new Random(seed);
        string[][] examples = [.. Examples.All.Values];
        string[] declarations = [.. Enumerable.Range(0, 120).Select(_ => Mutate(random, examples[random.Next(examples.Length)]))];
        string Source(IEnumerable<int> indices) =>
            string.Concat(indices.Select(index => $"{declarations[index].ReplaceLineEndings("")} partial class P{index} : Base;\n"))
                + $"class Base {{ {Examples.Members.Replace("private", "public")} }}";
        var build = new Build(Source(Enumerable.Range(0, declarations.Length)));
        static int Line(Diagnostic finding) => finding.Location.GetLineSpan().StartLinePosition.Line;
        Assert.All(build.Findings, finding => Assert.True(
            finding.Id.StartsWith("PDE", StringComparison.Ordinal) && finding.Id != "PDE0034" && finding.Location.IsInSource,
            $"{finding}\n{declarations[Line(finding)]}"));
        Assert.Empty(build.Complaints);

        int[] accepted = [.. Enumerable.Range(0, declarations.Length).Except(build.Findings.Select(Line))];
        Assert.InRange(accepted.Length, 10, 110);
        var sound = new Build(Source(accepted));
        Assert.All(accepted, index => Assert.True(KeepsTheContract(sound.Model($"P{index}").Shape), declarations[index]));
    }

    private static bool KeepsTheContract(ModelShape shape)
    {
        int fields = shape.Unknowns.Count(unknown => unknown.IsField);
        int Count(bool interior) =>
            shape.Groups.Where(group => (group.Kind == GroupKind.Interior) == interior).Sum(group => group.Equations.Length);
        bool Fits(EquationGroup group, Slot slot) => slot.TimeOrder <= (shape.HasTime ? 1 : 0) && group.Kind switch
        {
            GroupKind.Interior => slot.SpaceOrder <= shape.Unknowns[slot.Unknown].SpaceOrder,
            GroupKind.Lumped => slot.Unknown >= fields,
            _ => true,
        };
        return shape.Unknowns.Take(fields).All(unknown => unknown.IsField) && Count(interior: true) == fields
            && Count(interior: false) == shape.Unknowns.Length - fields
                + (shape.IsPeriodic ? 0 : shape.Unknowns.Sum(unknown => unknown.SpaceOrder))
            && shape.Groups.All(group => group.Slots.All(slot => Fits(group, slot)));
    }

    private static string Mutate(Random random, string[] example)
    {
        string Pick(string[] choices) => choices[random.Next(choices.Length)];
        List<string> lines = [.. example];
        for (int edits = random.Next(3) == 0 ? 3 : 1; edits > 0; edits--)
        {
            int index = random.Next(lines.Count);
            (string head, string text) = (lines[index][..(lines[index].IndexOf(':') + 1)], lines[index][(lines[index].IndexOf(':') + 1)..]);
            Match word = Word().Matches(text) is { Count: > 0 } words ? words[random.Next(words.Count)] : Match.Empty;
            lines[index] = random.Next(10) switch
            {
                _ when head == "Equation:" && random.Next(2) == 0 => $"{head}{text} + {Pick(Values)}*{Pick(Values)}",
                0 => Pick(Examples.All.Values.ElementAt(random.Next(Examples.All.Count))),
                1 => head + text.Insert(random.Next(text.Length + 1), Pick(Noise)),
                2 => head + text.Remove(word.Index, word.Length),
                3 => head + string.Concat(Enumerable.Range(0, random.Next(8)).Select(_ => Pick(random.Next(2) == 0 ? Values : Noise))),
                4 or 5 or 6 => head + text.Remove(word.Index, word.Length).Insert(word.Index, Pick(Values)),
                _ => $"{head}{text} + {Pick(Values)}{Pick(["*", "/", "^", " - "])}{Pick(Values)}",
            };
        }

        return string.Concat(lines.Select(Examples.Attribute));
    }

    [GeneratedRegex(@"[\w.]+")]
    private static partial Regex Word();
}
