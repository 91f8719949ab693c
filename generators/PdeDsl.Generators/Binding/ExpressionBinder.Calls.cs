using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

internal sealed partial class ExpressionBinder
{
    private Expr BindCall(CallNode call)
    {
        NameNode name = call.Callee;
        if (scope.IsReading(name))
        {
            return BindReadingAt(call);
        }

        if (name.Primes > 0)
        {
            throw new MistakeException(
                Mistake.BadDerivative, name.Site, $"Only an unknown takes a prime before a bracket. Write 'diff({name.Text}(...), ...)'.");
        }

        static bool IsFunction(Member member) => member.Kind == MemberKind.Function;
        return BindMember(call, scope.Members.Exactly(name.Text, IsFunction)) ?? BindOperator(call) ?? BindBuiltIn(call)
            ?? BindMember(call, scope.Members.Loosely(name, IsFunction)) ?? throw NameMistakes.OfFunction(scope, passage, call);
    }

    private Expr? BindMember(CallNode call, List<Member> overloads)
    {
        if (overloads.Count == 0)
        {
            return null;
        }

        Member member = overloads.Find(overload => overload.Arity == call.Arguments.Count) ?? throw NameMistakes.OfArity(
            passage, call, overloads[0].Arity, $"{call.Callee.Text}({string.Join(", ", Enumerable.Repeat("...", overloads[0].Arity))})");
        return _pool.External(
            new Callee(member.Name, member.Arity, member.Access, member.Invocation),
            [.. call.Arguments.Select(argument => BindReal(argument, $"an argument of '{member.Name}'"))]);
    }

    private Expr? BindBuiltIn(CallNode call)
    {
        if (BuiltIns.Find(call.Callee.Key) is not { } function)
        {
            return null;
        }

        Expect(call, function.Arity, function.TakesMore ? int.MaxValue : function.Arity, function.Parameters);
        return function.Build([.. call.Arguments.Select(
            argument => function.TakesComplex ? Bind(argument) : BindReal(argument, $"an argument of '{call.Callee.Text}'"))]);
    }

    private Expr? BindOperator(CallNode call)
    {
        IReadOnlyList<Node> args = call.Arguments;
        switch (call.Callee.Key)
        {
            case "if":
                Expect(call, 3, 3, "condition, a, b");
                return _pool.Choose(BindCondition(args[0]), Bind(args[1]), Bind(args[2]));
            case "diff":
                Expect(call, 2, 3, $"u, {scope.Outline.Coordinate ?? "t"}");
                return BindDiff(call);
            case "laplacian" or "dn":
                Expect(call, 1, 1, "u");
                return BindSumOverAxes(call);
            case "integral" when scope.Outline.Coordinates.Length > 1:
                return BindIntegralInBox(call);
            case "integral":
                return BindIntegral(call);
            case "caputo":
                return BindFractional(call, FractionalKind.Caputo);
            case "caputo_fabrizio":
                return BindFractional(call, FractionalKind.CaputoFabrizio);
            case "fractal_fractional":
                return BindFractional(call, FractionalKind.FractalFractional);
            default:
                return null;
        }
    }

    private Expr BindDiff(CallNode call)
    {
        Expr operand = Bind(call.Arguments[0]);
        Expr variable = BindVariable(call.Arguments[1]) ?? throw new MistakeException(Mistake.BadDerivative, call.Arguments[1].Site,
            $"'{passage.Excerpt(call.Arguments[1].Site)}' is not an independent variable. "
            + "Differentiate by 't' or by a coordinate that has a [Domain].");
        if (call.Arguments is not [_, _, var last])
        {
            return scope.Differentiate(operand, variable, 1, call.Site);
        }

        if (BindVariable(last) is { } second)
        {
            return scope.Differentiate(_pool.Pending(operand, variable), second, 1, call.Site);
        }

        return Bind(last) is { IsNumber: true, Value: >= 0 and var order } && order == Math.Round(order)
            ? scope.Differentiate(operand, variable, (int)Math.Min(order, int.MaxValue), last.Site)
            : throw new MistakeException(
                Mistake.BadDerivative, last.Site,
                    "The order of a derivative must be known at build time. Write a whole number, or a const.");
    }

    private Expr? BindVariable(Node node) => node is NameNode { Primes: 0 } name ? scope.FindVariable(name.Text) : null;

    private Expr BindReadingAt(CallNode call)
    {
        Expr slot = BindName(call.Callee);
        if (scope.Outline.Coordinates.Length > 1)
        {
            return BindReadingInBox(call, slot);
        }

        bool isField = slot.Has(Traits.Field);
        string[] variables = [.. new[] { isField ? scope.Outline.Coordinate : null, scope.Outline.HasTime ? "t" : null }.OfType<string>()];
        Expr[] args = [.. call.Arguments.Select(argument => BindReal(argument, "a place or a time"))];

        // u(1 - u) lacks a product sign, but u(t - u) and u(u(t)) are delays.
        if (args is [var only] && only.Has(Traits.Unknown) && !only.Has(Traits.Space | Traits.Time | Traits.Local)
            && call.Arguments[0] is not CallNode)
        {
            throw NameMistakes.OfBracket(passage, call.Callee);
        }

        Expect(call, variables.Length, variables.Length, string.Join(", ", variables));
        bool isShiftedInTime = scope.Outline.HasTime && args[args.Length - 1] != _pool.Time;
        if (slot.Op != Op.Slot)
        {
            throw new MistakeException(Mistake.WrongForm, call.Site,
                $"'{passage.Excerpt(call.Callee.Site)}' is no unknown here, so it takes no arguments.");
        }

        if (isShiftedInTime || (isField && args[0] != _pool.Space && !args[0].IsConstant))
        {
            return BindMoved(call, slot.Reading, args);
        }

        if (!isField || args[0] == _pool.Space)
        {
            return slot;
        }

        scope.Places.Add((args[0], call.Arguments[0].Site));
        return _pool.SlotAt(slot.Reading, args[0]);
    }

    private void Expect(CallNode call, int least, int most, string parameters)
    {
        if (call.Arguments.Count < least || call.Arguments.Count > most)
        {
            throw NameMistakes.OfArity(passage, call, most, $"{passage.Excerpt(call.Callee.Site)}({parameters})");
        }
    }
}
