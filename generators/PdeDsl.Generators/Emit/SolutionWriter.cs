using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Emit;

/// <summary>Writes a problem's own solution type, with an accessor for each of the user's unknowns.</summary>
internal sealed class SolutionWriter(Outline outline, SourceWriter writer)
{
    private static readonly string[] Inherited =
    [
        "Solution", "From", "Until", "Times", "Statistics", "Warnings", "ErrorEstimate", "Evaluate", "TrueError", "NodesAt", "Read", "Data",
        "Events", "Objective", "ReadObjective", "Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone",
            "ReferenceEquals", "ToString",
    ];

    public void Write(IReadOnlyList<Unknown> lowered)
    {
        writer.Line("/// <summary>An answer to this problem, which can be read at any place and time.</summary>");
        writer.Open("public sealed class Solution : global::PdeDsl.Solution");
        writer.Open("internal Solution(global::PdeDsl.CompilerServices.SolutionData data) : base(data)");
        writer.Close();

        if (outline.HasGoal)
        {
            writer.Line();
            writer.Line("/// <summary>The least value of what is minimised.</summary>");
            writer.Line("public double Objective => ReadObjective();");
        }

        // Of u and U, the one that is spelt as its accessor keeps the plain name.
        var names = new NameScope(Inherited);
        Dictionary<Unknown, string> accessors = outline.Unknowns
            .OrderBy(unknown => Spelling.Pascal(unknown.Name) != unknown.Name)
            .ToDictionary(unknown => unknown, unknown => names.Take(Spelling.Pascal(unknown.Name)));
        ILookup<string, int> indices = Enumerable.Range(0, lowered.Count)
            .Where(index => lowered[index].Role == UnknownRole.Declared)
            .ToLookup(index => lowered[index].Name);
        foreach (Unknown unknown in outline.Unknowns)
        {
            WriteAccessor(unknown, accessors[unknown], indices[unknown.Name].FirstOrDefault());
        }

        writer.Close();
    }

    private void WriteAccessor(Unknown unknown, string accessor, int index)
    {
        var names = new NameScope(["t", "dt", "Read"]);
        string[] places = unknown.IsField ? Array.ConvertAll(outline.Coordinates, name => names.Take(name)) : [];
        string[] orders = Array.ConvertAll(places, place => names.Take("d" + place));
        (string? t, string? dt) = outline.HasTime ? ("t", "dt") : (null, null);
        List<(string? Name, string Declaration, string Meaning)> parameters =
        [
            .. places.Select(x => ((string?)x, $"double {x}", places.Length == 1 ? "The place." : "A coordinate of the place.")),
            (t, "double t", "The time."),
            .. orders.Zip(places, (dx, x) =>
            ((string?)dx, $"int {dx} = 0", $"How often to differentiate {(places.Length == 1 ? "in space" : "by " + x)}.")),
            (dt, "int dt = 0", "How often to differentiate in time."),
        ];
        parameters.RemoveAll(parameter => parameter.Name is null);
        static string Each(string[] values) => values.Length > 1 ? $"[{string.Join(", ", values)}]" : values.FirstOrDefault() ?? "0";
        string Read(int part) => $"Read({part}, {Each(orders)}, {dt ?? "0"}, {Each(places)}, {t ?? "0"})";
        writer.Line();
        writer.Line($"/// <summary>The unknown <c>{unknown.Name}</c>, or a derivative of it.</summary>");
        parameters.ForEach(parameter => writer.Line($"/// <param name=\"{parameter.Name}\">{parameter.Meaning}</param>"));
        string signature = $"{accessor}({string.Join(", ", parameters.Select(parameter => parameter.Declaration))})";
        writer.Line(unknown.IsComplex
            ? $"public global::System.Numerics.Complex {signature} => new({Read(index)}, {Read(index + 1)});"
            : $"public double {signature} => {Read(index)};");
    }
}
