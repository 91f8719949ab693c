using PdeDsl.Generators.Binding;

namespace PdeDsl.Generators.Emit;

/// <summary>Writes the nested class that names a problem's parameters for the compiler.</summary>
/// <param name="set">The handles.</param>
/// <param name="writer">It is within the problem's class.</param>
/// <param name="members">Hands out names that no member of the problem has.</param>
internal sealed class HandleWriter(HandleSet set, SourceWriter writer, NameScope members)
{
    private const string Binding = "global::System.Reflection.BindingFlags";
    private const string Function = "global::System.Func<double, double>";

    public void Write()
    {
        if (set.Handles.Count == 0)
        {
            return;
        }

        Dictionary<Handle, string> captures = set.Handles.Where(handle => handle.Storage == Storage.Captured)
            .ToDictionary(handle => handle, WriteCapture);
        writer.Line("/// <summary>The parameters of this problem, by which studies are told what to vary.</summary>");
        writer.Open($"public static class {set.ClassName}");
        HashSet<string> taken = [set.ClassName];
        var own = new NameScope(set.Handles.Select(handle => handle.Name).Append(set.ClassName));
        string flags = own.Take("Declared");
        if (set.Handles.Any(handle => handle.Storage is Storage.Setter or Storage.Field))
        {
            writer.Line($"private const {Binding} {flags} = {Binding}.Instance | {Binding}.DeclaredOnly");
            writer.Line($"    | {Binding}.Public | {Binding}.NonPublic;");
            writer.Line();
        }

        foreach (Handle handle in set.Handles)
        {
            if (taken.Count > 1)
            {
                writer.Line();
            }

            string name = taken.Add(handle.Name) ? handle.Name : own.Take(handle.Name);
            Write(handle, name, flags, captures.TryGetValue(handle, out string capture) ? capture : null);
        }

        writer.Close();
        writer.Line();
    }

    private string WriteCapture(Handle handle)
    {
        string name = members.Take($"Captured{handle.Name}");
        string member = DeclarationReader.Escape(handle.Member);
        writer.Line($"private {handle.Type ?? Function} {name} {{ get => {member}{(handle.Type is null ? "!" : "")}; set => {member} = value; }}");
        writer.Line();
        return name;
    }

    private void Write(Handle handle, string name, string flags, string? capture)
    {
        string member = $"problem.{capture ?? DeclarationReader.Escape(handle.Member)}";
        string value = handle.Type is null or "double" ? "value" : $"checked(({handle.Type})value)";
        string store = handle.Storage switch
        {
            Storage.Setter =>
                $"typeof({handle.Owner}).GetProperty({SourceWriter.Quote(handle.Member)}, {flags})!.SetValue(problem, {value})",
            Storage.Field => $"typeof({handle.Owner}).GetField({SourceWriter.Quote(handle.Field)}, {flags})!.SetValue(problem, {value})",
            _ => $"{member} = {value}",
        };
        writer.Line($"/// <summary>The {(handle.Type is null ? "function" : "parameter")} <c>{handle.Member}</c>.</summary>");
        if (handle.LeavesStale)
        {
            string message = $"Something is computed from '{handle.Member}' while the problem is constructed, and keeps its old value in a "
                + "changed copy. Compute it in a property with '=>', or in a [Let].";
            writer.Line($"[global::System.Obsolete({SourceWriter.Quote(message)}, DiagnosticId = \"PDE0050\")]");
        }

        string type = $"global::PdeDsl.{(handle.Type is null ? "FunctionParameter" : "Parameter")}<{set.Problem}>";
        writer.Line($"{(handle.IsPublic ? "public" : "internal")} static {type} {DeclarationReader.Escape(name)} {{ get; }} = new(");
        writer.Line($"    {SourceWriter.Quote(name)},");
        writer.Line($"    static problem => {(handle.Type == "decimal" ? "(double)" : "")}{member},");
        writer.Line($"    static (problem, value) => {store},");
        writer.Line($"    static problem => {(set.IsRecord ? "problem with { }" : $"({set.Problem})problem.MemberwiseClone()")},");
        string? kind = handle.Type switch { null => null, "double" => "Real", "float" or "decimal" => "Rounded", _ => "Whole" };
        writer.Line($"    {(kind is null ? "" : $"global::PdeDsl.CompilerServices.NumberKind.{kind}, ")}isReadByCode: {(handle.IsReadByCode ? "true" : "false")});");
    }
}
