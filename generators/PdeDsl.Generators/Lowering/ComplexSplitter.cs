using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Lowering;

/// <summary>Makes each complex unknown two real ones, and each complex relation two real relations.</summary>
internal sealed class ComplexSplitter
{
    private readonly Pool _pool;
    private readonly Dictionary<Unknown, Unknown[]> _parts;
    private readonly Fold<ComplexPair> _split;

    private ComplexSplitter(Problem problem)
    {
        _pool = problem.Pool;
        static Unknown PartOf(Unknown whole, ComplexPart part) => new(whole.Name, whole.IsField) { Part = part };
        _parts = problem.Unknowns.ToDictionary(unknown => unknown, Unknown[] (unknown) =>
            unknown.IsComplex ? [PartOf(unknown, ComplexPart.Real), PartOf(unknown, ComplexPart.Imaginary)] : [unknown]);
        _split = new(node => node.Has(Traits.Complex), Split);
    }

    public static Problem Split(Problem problem)
    {
        var splitter = new ComplexSplitter(problem);
        return problem with
        {
            Unknowns = [.. problem.Unknowns.SelectMany(unknown => splitter._parts[unknown])],
            Relations = [.. problem.Relations.SelectMany(splitter.Split)],
            Initials = [.. problem.Initials.SelectMany(splitter.Split)],
            Guesses = [.. problem.Guesses.SelectMany(splitter.Split)],
            Exacts = [.. problem.Exacts.SelectMany(splitter.Split)],
            Histories = [.. problem.Histories.SelectMany(splitter.Split)],
            Outputs = [.. problem.Outputs.Select(output =>
                output with { Parts = [.. splitter.Parts(output.Parts[0]).Take(output.Parts[0].IsComplex ? 2 : 1)] })],
        };
    }

    private Expr[] Parts(Expr value) => [_split[value].Re, _split[value].Im];

    private IEnumerable<Relation> Split(Relation relation) => Parts(relation.Residual)
        .Select((part, index) => relation with
        {
            Residual = part,
            Text = relation.Residual.IsComplex ? $"{relation.Text} ({(index == 0 ? "real" : "imaginary")} part)" : relation.Text,
        })
        .Where(row => !row.Residual.IsZero)
        .Select(row => row.Residual.Has(Traits.Unknown)
            ? row
            : throw new MistakeException(
                Mistake.NotReal, row.Site, $"No unknown can satisfy '{row.Text}'. Make both sides real, or both complex."));

    private IEnumerable<Assignment> Split(Assignment assignment) => _parts[assignment.Target.Unknown].Zip(
        Parts(assignment.Value), (part, value) => assignment with { Target = assignment.Target with { Unknown = part }, Value = value });

    private ComplexPair Split(Expr node, Fold<ComplexPair> done)
    {
        if (!node.Has(Traits.Complex))
        {
            return ComplexPair.Real(node);
        }

        ComplexPair[] args = done.OfArgs(node);
        ComplexPair Partwise() =>
            new(_pool.Rebuild(node, [.. args.Select(arg => arg.Re)]), _pool.Rebuild(node, [.. args.Select(arg => arg.Im)]));
        ComplexPair Read(Func<Reading, Expr> slot) => _parts[node.Reading.Unknown] is [var re, var im]
            ? new(slot(node.Reading with { Unknown = re }), slot(node.Reading with { Unknown = im }))
            : ComplexPair.Real(slot(node.Reading));
        return node.Op switch
        {
            Op.ImaginaryUnit => new(_pool.Zero, _pool.One),
            Op.Parameter => new(Part((Parameter)node.Symbol!, "Real"), Part((Parameter)node.Symbol!, "Imaginary")),
            Op.Slot => Read(_pool.Slot),
            Op.SlotAt => Read(reading => _pool.SlotAt(reading, args[0].Re)),
            Op.ReadAt => Read(reading => _pool.ReadAt(reading, [.. args.Select(arg => arg.Re)])),
            Op.Integral or Op.Fractional => args[0].Map(part => _pool.Rebuild(node, [part, .. args.Skip(1).Select(arg => arg.Re)])),
            _ when !node.Args.Any(arg => arg.IsComplex) => ComplexPair.Real(_pool.Rebuild(node, [.. args.Select(arg => arg.Re)])),
            Op.Sum or Op.SpaceDerivative or Op.TimeDerivative => Partwise(),
            Op.Choose => new(_pool.Choose(args[0].Re, args[1].Re, args[2].Re), _pool.Choose(args[0].Re, args[1].Im, args[2].Im)),
            Op.Product => Multiply(args, node.Weights),
            Op.Power => args[0].Pow(args[1]),
            _ => args[0].Apply(node.Op),
        };
    }

    private ComplexPair Multiply(ComplexPair[] factors, double[] exponents)
    {
        ComplexPair product = ComplexPair.Real(_pool.One);
        foreach (int index in Enumerable.Range(0, factors.Length).OrderBy(index => exponents[index] < 0))
        {
            ComplexPair power = factors[index].Pow((int)Math.Abs(exponents[index]));
            product = exponents[index] > 0 ? product * power : product / power;
        }

        return product;
    }

    private Expr Part(Parameter parameter, string part) =>
        _pool.Parameter(new Parameter($"{parameter.Name}.{part}", $"{parameter.Access}.{part}"));
}
