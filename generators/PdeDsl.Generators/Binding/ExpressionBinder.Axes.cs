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
        return args.SequenceEqual(variables.Select(scope.FindVariable)) ? slot : throw new MistakeException(Mistake.NotSupported, call.Site,
            $"'{passage.Excerpt(call.Site)}' is not supported: in two or three dimensions an unknown is read only where the equation holds.");
    }
}
