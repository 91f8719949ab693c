using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>What is to be minimised, and by which controls.</summary>
internal sealed record Goal(Expr Objective, Site Site, IReadOnlyList<ControlInfo> Controls);

/// <summary>A control, with its bounds if it has any.</summary>
internal sealed record ControlInfo(Unknown Unknown, Site Site, Expr? Lower, Expr? Upper);

/// <summary>Binds <c>[Minimize]</c> and <c>[Control]</c>.</summary>
internal sealed class GoalBinder(Scope scope)
{
    public Goal? Bind(Script script)
    {
        List<ControlInfo> controls = [.. script.Texts(StatementKind.Control).Select(BindControl)];
        if (script.Texts(StatementKind.Minimize).FirstOrDefault() is not { } text)
        {
            return controls.Count == 0 ? null : throw new MistakeException(Mistake.BadGoal, controls[0].Site,
                $"Nothing decides the control '{controls[0].Unknown.Name}'. Add a [Minimize], or give it as a [Let].");
        }

        if (scope.Outline.Coordinates.Length > 1)
        {
            throw new MistakeException(Mistake.NotSupported, text.Site, "[Minimize] is not supported with more than one [Domain].");
        }

        Expr objective = new ExpressionBinder(scope, text).BindReal(Parser.Condition(text), "what is minimised");
        if (objective.Has(Traits.Space | Traits.Time | Traits.Normal | Traits.NotFinite) || Graph.Slots(objective).Count > 0)
        {
            throw new MistakeException(Mistake.BadGoal, text.Site,
                "What is minimised must be one finite number, and this varies. Integrate it, or read each unknown at a fixed place and time.");
        }

        if (!objective.Has(Traits.Unknown) || (scope.Outline.HasTime && controls.Count == 0))
        {
            throw new MistakeException(Mistake.BadGoal, text.Site, objective.Has(Traits.Unknown)
                ? "There is nothing to choose: the initial values fix the solution. Add a [Control], or give the variable a [Domain]."
                : "What is minimised holds no unknown and no control. Check its names.");
        }

        return new Goal(objective, text.Site, controls);
    }

    private ControlInfo BindControl(Passage text)
    {
        (Token name, Node? lower, Node? upper) = Parser.Control(text);
        if (name.Text == "t" || scope.Outline.IsCoordinate(name.Text) || scope.Outline.Find(name.Text) is not { } unknown
            || scope.Outline.SiteOf(unknown) != name.Site)
        {
            throw new MistakeException(
                Mistake.Duplicate, name.Site, $"'{name.Text}' is already a variable, an unknown or a control. Remove or rename it.");
        }

        if (lower is null || upper is null)
        {
            return new(unknown, text.Site, null, null);
        }

        var binder = new ExpressionBinder(scope, text);
        (Expr low, Expr high) = (binder.BindConstant(lower, "a bound"), binder.BindConstant(upper, "a bound"));
        return unknown.IsComplex || high - low is { IsNumber: true, Value: not >= 0 }
            ? throw new MistakeException(Mistake.BadGoal, lower.Site.Through(upper.Site), unknown.IsComplex
                ? $"'{name.Text}' is complex, so it takes no bounds. Remove them, or use two real controls."
                : "The bounds hold no number. Give the smaller first.")
            : new(unknown, text.Site, low, high);
    }
}
