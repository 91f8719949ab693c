using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Lowering;

/// <summary>Finds what a parameter may move whose effect on the solution no pointwise derivative shows, such as a jump.</summary>
/// <param name="model">The problem.</param>
/// <param name="change">The derivative along a direction of the inputs.</param>
internal sealed class Obstacles(LoweredModel model, Fold<Expr> change)
{
    private readonly Dictionary<Expr, Expr> _captured = [];
    private readonly List<(Expr? Change, string What)> _found = [];

    /// <summary>Each with how fast it moves, or null if it moves with the unknowns and so with every parameter.</summary>
    public List<(Expr? Change, string What)> Find()
    {
        AddJumps(model.Groups.SelectMany(group => group.Equations).Select(equation => equation.Residual));
        AddJumps(model.Unknowns.Select(unknown => model.Problem.HasTime ? unknown.Start : null).OfType<Expr>());
        foreach (TermScope scope in model.Groups.Select(group => group.Memory).Concat(model.Memory?.Outputs ?? []))
        {
            AddTerms(scope);
        }

        if (model.Problem.Box?.Region is { } region)
        {
            Add(region.Levels.Select(level => level.Value), "the edge of the region");
        }

        if (model.Memory is not null && model.Problem.Domain is { } domain)
        {
            Add([domain.Left, domain.Right], "an end of the domain of a problem with memory terms");
        }

        return _found;
    }

    private void AddTerms(TermScope scope)
    {
        foreach (MemoryTerm term in scope.Terms)
        {
            string what = term.Kind switch { TermKind.Integral => "a limit", TermKind.Fractional => "the order", _ => "the place or time" };
            Add(term.Arguments.Take(2), $"{what} of {term.Text}");
            AddJumps(term.Arguments.Concat(term.History is null ? [] : [term.History]));
            if (term.Integrand is { } integrand)
            {
                for (int index = 2; index < term.Arguments.Count; index++)
                {
                    _captured[integrand.Inputs[index]] = term.Arguments[index];
                }

                AddJumps([integrand.Value]);
                AddTerms(integrand.Scope);
            }
        }
    }

    private void AddJumps(IEnumerable<Expr> values)
    {
        foreach (Expr node in Graph.Nodes(values).Where(node => !node.IsConstant))
        {
            if (node.Op is Op.Less or Op.LessOrEqual or Op.Sign)
            {
                Add(node.Args, "a switch in the data, where they may jump");
            }
            else if (node is { Op: Op.External, Callee.IsBuiltIn: false }
                && node.Args.Any(arg => !arg.IsConstant && !arg.Has(Traits.Unknown)))
            {
                Add(node.Args.Where(arg => !arg.Has(Traits.Unknown)), $"an argument of {node.Callee.Name}, which may hide a jump");
            }
        }
    }

    private void Add(IEnumerable<Expr> values, string what)
    {
        foreach (Expr value in values)
        {
            _found.Add((value.Has(Traits.Unknown) ? null : change[value], what));
            Add(value.Locals.Select(value.Pool.Local).Where(_captured.ContainsKey).Select(local => _captured[local]), what);
        }
    }
}
