using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

internal sealed partial class ExpressionBinder
{
    /// <summary>Binds <c>laplacian</c> or <c>dn</c>.</summary>
    private Expr BindSumOverAxes(CallNode call)
    {
        if (scope.Outline.Coordinate is null)
        {
            throw new MistakeException(
                Mistake.BadDerivative, call.Callee.Site, $"'{call.Callee.Text}' needs a space coordinate. Add a [Domain].");
        }

        Expr operand = Bind(call.Arguments[0]);
        return scope.Outline.Coordinates.Select((_, axis) =>
        {
            Expr slope = scope.Differentiate(operand, _pool.Coordinate(axis), 1, call.Site);
            return call.Callee.Key == "dn"
                ? _pool.NormalAlong(axis) * slope : scope.Differentiate(slope, _pool.Coordinate(axis), 1, call.Site);
        }).Aggregate((sum, term) => sum + term);
    }

    private Expr BindReadingInBox(CallNode call, Expr slot)
    {
        string[] variables = [.. scope.Outline.Coordinates, .. scope.Outline.HasTime ? ["t"] : Array.Empty<string>()];
        Expr[] args = [.. call.Arguments.Select(argument => BindReal(argument, "a place or a time"))];
        if (args is [var only] && only.Has(Traits.Unknown))
        {
            throw NameMistakes.OfBracket(passage, call.Callee);
        }

        Expect(call, variables.Length, variables.Length, string.Join(", ", variables));
        if (args.SequenceEqual(variables.Select(scope.FindVariable)))
        {
            return slot;
        }

        bool isEarlier = scope.Outline.HasTime && slot.Op == Op.Slot && IsSameEverywhere(args[args.Length - 1])
            && scope.Outline.Coordinates.Select(scope.FindVariable).SequenceEqual(args.Take(args.Length - 1));
        return isEarlier ? Placed(_pool.ReadAt(slot.Reading, _pool.Space, Plain(args[args.Length - 1], call)), call)
            : throw new MistakeException(
            Mistake.NotSupported, call.Site,
                $"'{passage.Excerpt(call.Site)}' is not supported: in two or three dimensions an unknown is read "
            + "only at the place where the equation holds, and at a time that is the same everywhere.");
    }

    private Expr BindIntegralInBox(CallNode call)
    {
        Expr? value = scope.Outline.HasTime && (call.Arguments.Count < 2 || BindVariable(call.Arguments[1])?.Op != Op.Space)
            ? BindIntegral(call) : null;
        bool IsOverThePast(Expr integral) => integral.Args.Skip(1).All(IsSameEverywhere) && !Graph.Nodes([integral.Args[0]]).Exists(part =>
            part.Op is Op.Slot or Op.Integral || (part.Op == Op.ReadAt && !part.Locals.Contains(integral.Variable)));
        return value is not null && Graph.Nodes([value]).Where(node => node.Op == Op.Integral).All(IsOverThePast)
            ? value : throw new MistakeException(
            Mistake.NotSupported, call.Callee.Site,
                "This 'integral' is not supported: in two or three dimensions an integral is over time, "
            + "its limits are the same everywhere, and it holds no other integral and no present value of an unknown. Take those outside it.");
    }

    private static bool IsSameEverywhere(Expr time) => !time.Has(Traits.VariesInSpace | Traits.Unknown | Traits.Memory);
}
