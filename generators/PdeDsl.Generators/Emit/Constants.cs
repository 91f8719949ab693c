using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Emit;

/// <summary>What a model fixes when it is made: the parameters, the functions, and each value that depends on those alone.</summary>
internal sealed class Constants
{
    // A type cannot have very many fields; the rest go in an array.
    private const int MaxFields = 2000;

    private readonly NameScope _names = new(["shape", "more"]);
    private readonly Dictionary<Code, string> _fields = [];
    private readonly List<Code> _held = [];
    private readonly List<(Callee Callee, string Name)> _functions = [];

    /// <summary>The constructor's parameters, in order. They are known once it is written.</summary>
    public List<(string Name, Parameter Parameter)> Parameters { get; } = [];

    /// <summary>The constructor's further parameters.</summary>
    public IEnumerable<(Callee Callee, string Name)> Functions =>
        _functions.Where(function => function.Callee is { IsBuiltIn: false, Primitive: null });

    /// <summary>The C# for a constant, as a double.</summary>
    public string Read(Code constant)
    {
        if (constant.IsLiteral)
        {
            return constant.Template;
        }

        if (!_fields.TryGetValue(constant, out string field))
        {
            field = _held.Count < MaxFields ? "_" + _names.Take(NameOf(constant)) : $"_more[{_held.Count - MaxFields}]";
            _fields.Add(constant, field);
            _held.Add(constant);
        }

        return field;
    }

    public string Read(Callee callee)
    {
        if (callee is { IsBuiltIn: true, Primitive: null })
        {
            return $"ExternalFunction.{callee.Name}";
        }

        if (!_functions.Exists(function => function.Callee == callee))
        {
            string wish = callee.Primitive is null
                ? Camel(callee.Name)
                : $"{Read(callee.Primitive).Replace("ExternalFunction.", "")}_d{callee.By}";
            _functions.Add((callee, _names.Take(wish)));
        }

        return "_" + _functions.Find(function => function.Callee == callee).Name;
    }

    public static string NameOf(Code constant) =>
        constant.Input is { Symbol: Parameter parameter } ? Camel(parameter.Name.Replace(".", "")) : constant.Name ?? "constant";

    /// <summary>Writes the fields and the constructor, once every kernel has asked for what it needs.</summary>
    public void Write(SourceWriter writer, string className, IEnumerable<(string Property, Code Value)> properties)
    {
        List<string> settings = [.. properties.Select(setting => $"{setting.Property} = {Read(setting.Value)};")];
        List<Code> inputs = Graph.PostOrder([.. _held], code => code.Operands).FindAll(code => code.Input is not null);
        List<Code> steps = Schedule.Variables([.. _held], code => code.Operands.Length > 0, holdRoots: true);
        HashSet<Code> variables = [.. steps];
        List<string> body = [];
        foreach (Code input in inputs)
        {
            var parameter = (Parameter)input.Input!.Symbol!;
            string name = Read(input).StartsWith("_more[", StringComparison.Ordinal)
                ? _names.Take(NameOf(input)) : Read(input).Substring(1);
            Parameters.Add((name, parameter));
            body.Add($"{Read(input)} = KernelMath.Finite({name}, {SourceWriter.Quote(parameter.Name.Split('.')[0])});");
        }

        foreach ((Callee callee, string name) in _functions)
        {
            body.Add($"_{name} = {(callee.Primitive is { } primitive ? $"{Read(primitive)}.Derivative({callee.By})" : name)};");
        }

        string? Field(Code operand, bool asDouble) => operand.Input is not null || variables.Contains(operand) ? Read(operand) : null;
        body.AddRange(steps.Select(code => $"{Read(code)} = {code.Spell(Field)};"));

        List<string> fields =
        [
            .. _held.Take(MaxFields).Select(code => $"private readonly double {_fields[code]};"),
            .. _held.Count > MaxFields ? [$"private readonly double[] _more = new double[{_held.Count - MaxFields}];"]
            : Array.Empty<string>(),
            .. _functions.Select(function => $"private readonly ExternalFunction _{function.Name};"),
        ];
        fields.ForEach(writer.Line);
        if (fields.Count > 0)
        {
            writer.Line();
        }

        IEnumerable<string> signature = Parameters
            .Select(parameter => $"double {parameter.Name}")
            .Concat(Functions.Select(function => $"ExternalFunction {function.Name}"));
        writer.Open($"public {className}({string.Join(", ", signature)}) : base(Structure)");
        body.Concat(settings).ToList().ForEach(writer.Line);
        writer.Close();
    }

    // The constructor's parameters begin in lower case, so none hides a type or a property.
    private static string Camel(string name) =>
        Syntax.Spelling.Key(name).TrimStart('_') is { Length: > 0 } key ? char.ToLowerInvariant(key[0]) + key.Substring(1) : "c";
}
