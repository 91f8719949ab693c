using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Lowering;

namespace PdeDsl.Generators.Emit;

/// <summary>Writes a problem's variation, and the method that gives the runtime the inputs which it is made from.</summary>
internal sealed class InputsWriter
{
    private const string Services = "global::PdeDsl.CompilerServices";

    private readonly Variation _variation;
    private readonly Constants _constants;
    private readonly List<(Expr? Change, string What)> _obstacles;

    public InputsWriter(LoweredModel model)
    {
        _variation = new Variation(model.Problem.Pool);
        Fold<Expr> change = ModelWriter.Stretching(model.Problem, _variation);
        var writer = new ModelWriter(model);
        Source = writer.WriteVariation(_variation, change);
        _constants = writer.Constants;
        _obstacles = new Obstacles(model, change).Find();
    }

    /// <summary>The variation's class.</summary>
    public string Source { get; }

    /// <param name="writer">It is within the problem's class.</param>
    /// <param name="names">Hands out names that hide no member of the problem.</param>
    public void Write(SourceWriter writer, NameScope names)
    {
        Dictionary<Parameter, int> numbers = _variation.Numbers.Values.Indices();
        Dictionary<Callee, int> functions = _variation.Functions.Values.Indices();
        string at = names.Take("at"), rates = names.Take("rates");
        writer.Open($"{Services}.ModelInputs global::PdeDsl.IProblem.ReadInputs() => new()");
        writer.Collection("Numbers", numbers.Keys.Select(parameter => parameter.Access));
        writer.Collection("Functions", functions.Keys.Select(callee =>
            $"new({at} => {callee.Access}{(callee.Invocation is null ? "" : "!")}{callee.Invocation}"
            + $"({string.Join(", ", Enumerable.Range(0, callee.Arity).Select(index => $"{at}[{index}]"))}))"));
        writer.Collection("Owners", functions.Keys.Select(callee =>
            callee.Invocation is not null ? callee.Access! : callee.Access!.StartsWith("this.", StringComparison.Ordinal)
                ? "this" : "null"));

        // The numbers come first, and then the functions.
        IEnumerable<int> Movers(Expr change) => Graph.Nodes([change]).Select(node => node.Symbol switch
        {
            Parameter rate when _variation.Numbers.TryGetValue(rate, out Parameter parameter) => numbers[parameter],
            Callee rate when _variation.Functions.TryGetValue(Root(rate), out Callee callee) => numbers.Count + functions[callee],
            _ => -1,
        }).Where(input => input >= 0);
        writer.Collection("Obstacles", _obstacles
            .SelectMany(obstacle => (obstacle.Change is null ? [-1] : Movers(obstacle.Change))
            .Select(input => (Input: input, obstacle.What)))
            .GroupBy(obstacle => obstacle.Input)
            .Select(same => $"new({same.Key}, {SourceWriter.Quote(same.First().What)})"));

        IEnumerable<string> arguments = _constants.Parameters
            .Select(argument => _variation.Numbers.TryGetValue(argument.Parameter, out Parameter parameter)
                ? $"{rates}.Numbers[{numbers[parameter]}]"
                : $"{at}.Numbers[{numbers[argument.Parameter]}]")
            .Concat(_constants.Functions.Select(argument => _variation.Functions.TryGetValue(argument.Callee, out Callee callee)
                ? $"{rates}.Functions[{functions[callee]}]"
                : $"{at}.Functions[{functions[argument.Callee]}]"));
        writer.Line($"Vary = static ({at}, {rates}) => new global::{ModelWriter.Namespace}.{ModelWriter.VariationName}(");
        writer.Line($"    {string.Join(", ", arguments)}),");
        writer.Close("};");
        writer.Line();
    }

    private static Callee Root(Callee callee) => callee.Primitive is { } primitive ? Root(primitive) : callee;
}
