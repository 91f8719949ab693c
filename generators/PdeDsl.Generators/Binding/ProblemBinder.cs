using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Binds all of a problem's attributes. It stops after any stage with a mistake, since later stages would only echo it.</summary>
internal sealed class ProblemBinder(Script script, Scope scope, List<Finding> findings)
{
    private readonly Attempts _attempts = new(findings);
    private readonly Outline _outline = scope.Outline;

    public Problem? Bind()
    {
        CheckVariables();
        List<Output> outputs = _attempts.Failed ? [] : LetBinder.Bind(scope, script, _attempts);
        List<Domain> domains = [];
        Region? region = null;
        _attempts.Each(_attempts.Failed ? [] : script[StatementKind.Domain], entry => domains.Add(BindDomain(entry)));
        _attempts.Each(_attempts.Failed ? [] : script[StatementKind.Region].Take(1),
            _ => region = new RegionBinder(scope).Bind([.. script.Texts(StatementKind.Region)]));
        if (_attempts.Failed)
        {
            return null;
        }

        Domain? domain = domains.FirstOrDefault();
        Box? box = domains.Count > 1 ? new Box(domains, region) : null;
        var binder = new RelationBinder(scope, domain);
        List<Relation> relations = [];
        _attempts.Each(script.Texts(StatementKind.Equation), text => relations.Add(binder.Equation(text)));
        _attempts.Each(script[StatementKind.Boundary], entry =>
            relations.AddRange(box is null ? binder.Conditions(entry) : [new BorderBinder(scope, box).Condition(entry, binder)]));
        var problem = new Problem(scope.Pool, domain, _outline.HasTime)
        {
            Box = box,
            Unknowns = _outline.Unknowns,
            Relations = relations,
            Initials = BindAssignments(binder, StatementKind.Initial),
            Guesses = BindAssignments(binder, StatementKind.Guess),
            Exacts = BindAssignments(binder, StatementKind.Exact),
            Histories = BindAssignments(binder, StatementKind.History),
            Outputs = outputs,
        };
        _attempts.Each([script], all => problem = problem with { Goal = new GoalBinder(scope).Bind(all) });
        _attempts.Each(scope.Places, read => binder.CheckPlace(read.Place, read.Site));
        return _attempts.Failed ? null : domains.Count != 1 ? problem : problem.WithOutputs(binder.OutwardAt(scope.Pool.Space));
    }

    private void CheckVariables()
    {
        HashSet<int> axes = [];
        _attempts.Each(script.Texts(StatementKind.Domain), text =>
        {
            Token name = Parser.Interval(text).Name;
            if (name.Text == "t")
            {
                throw new MistakeException(
                    Mistake.WrongForm,
                    name.Site,
                    "Time has no [Domain]. Give its range to Solve, as in Solve(until: 1), or name the coordinate otherwise.");
            }

            if (!_outline.IsCoordinate(name.Text))
            {
                throw new MistakeException(
                    Mistake.NotSupported, text.Site, "A fourth [Domain] is not supported: a problem has three space coordinates at most.");
            }

            if (!axes.Add(_outline.AxisOf(name.Text)))
            {
                throw new MistakeException(Mistake.Duplicate, name.Site, $"'{name.Text}' has two [Domain]s. Remove one.");
            }
        });
        _attempts.Each(_attempts.Failed ? [] : script[StatementKind.Unknowns].SelectMany(entry => entry.Passages), CheckDeclared);
        _attempts.Each(_outline.Unknowns.Skip(_outline.DeclaredCount), unknown =>
        {
            if (Spelling.Key(unknown.Name) is "e" or "pi" || (unknown.Name == "i" && _outline.Unknowns.Exists(other => other.IsComplex)))
            {
                throw new MistakeException(Mistake.AmbiguousName, _outline.SiteOf(unknown),
                    $"'{unknown.Name}' is a built-in constant, but is used as an unknown. List it in [Unknowns], or rename it.");
            }
        });
    }

    private void CheckDeclared(Passage text)
    {
        (NameNode name, IReadOnlyList<Node>? arguments) = Parser.Unknown(text);
        if (name.Text == "t" || _outline.IsCoordinate(name.Text) || _outline.Find(name.Text) is not { } unknown
            || _outline.SiteOf(unknown) != name.Site)
        {
            throw new MistakeException(
                Mistake.Duplicate, name.Site, $"'{name.Text}' is already a variable or an unknown. Remove or rename it.");
        }

        if (!unknown.IsField && _outline.Coordinates.Length > 1)
        {
            throw new MistakeException(Mistake.NotSupported, text.Site,
                $"An unknown of time alone is not supported in two or three dimensions. Declare it as \"{name.Text}\", a field.");
        }

        IEnumerable<Expr?> variables =
            (arguments ?? []).Select(argument => argument is NameNode { Primes: 0 } variable ? scope.FindVariable(variable.Text) : null);
        IEnumerable<Expr> expected =
            (unknown.IsField ? _outline.Coordinates : []).Append("t").Select(scope.FindVariable).OfType<Expr>();
        if (arguments is not null && !variables.SequenceEqual(expected))
        {
            throw new MistakeException(
                Mistake.WrongForm,
                text.Site,
                $"An unknown depends on all the variables, or on time alone. Write \"{name.Text}\" or \"{name.Text}(t)\".");
        }
    }

    private Domain BindDomain(Script.Entry entry)
    {
        (Token name, Node left, Node right) = Parser.Interval(entry.Text);
        var binder = new ExpressionBinder(scope, entry.Text);
        var domain = new Domain(
            name.Text,
            binder.BindConstant(left, "an end of the domain"),
            binder.BindConstant(right, "an end of the domain"),
            entry.Flag,
            entry.Text.Site);
        return domain.Right - domain.Left is { IsNumber: true, Value: not (> 0 and < double.PositiveInfinity) }
            ? throw new MistakeException(
                Mistake.EmptyDomain, left.Site.Through(right.Site),
                    "The domain is empty or endless. Give two finite ends, the smaller first.")
            : domain;
    }

    private List<Assignment> BindAssignments(RelationBinder binder, StatementKind kind)
    {
        List<Assignment> assignments = [];
        HashSet<Reading> targets = [];
        _attempts.Each(script.Texts(kind), text =>
        {
            Assignment assignment = binder.Assignment(text, kind);
            assignments.Add(targets.Add(assignment.Target) ? assignment : throw new MistakeException(
                Mistake.Duplicate,
                assignment.Site,
                $"'{assignment.Target.Spell(_outline.Coordinate)}' has two [{kind}] attributes. Remove one."));
        });
        return assignments;
    }
}
