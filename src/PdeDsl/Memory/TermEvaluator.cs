using PdeDsl.CompilerServices;

namespace PdeDsl.Memory;

/// <summary>Computes one term with memory, and its derivatives, at the points of its scope.</summary>
internal abstract class TermEvaluator(ScopeEvaluator scope, MemoryTerm term)
{
    private double[] _arguments = [];
    private double[] _slopes = [];
    private bool _hasSlopes;

    protected ScopeEvaluator Scope { get; } = scope;

    protected MemoryTerm Term { get; } = term;

    protected MemorySource Source => Scope.Source;

    public void Evaluate(Span<double> values)
    {
        Scope.Run(Term.Arguments, ref _arguments);
        _hasSlopes = false;
        Compute(values);
    }

    /// <summary>Passes a derivative by the term on to the readings and, through its arguments, to the scope's rows.</summary>
    public void Spread(int point, double weight, Span<double> rowWeights, ISensitivities readings)
    {
        Span<double> byArguments = stackalloc double[Term.Arguments.Rows];
        Differentiate(point, weight, byArguments, readings);
        if (Term.Slopes is not { } slopes)
        {
            return;
        }

        if (!_hasSlopes)
        {
            Scope.Run(slopes.Formula, ref _slopes);
            _hasSlopes = true;
        }

        for (int index = 0; index < slopes.Entries.Length; index++)
        {
            // A slope that is infinite, as at a singular limit, is left out: the matrix need only be near the truth.
            double share = byArguments[slopes.Entries[index].Equation] * _slopes[(index * Scope.Count) + point];
            rowWeights[slopes.Entries[index].Slot] += double.IsFinite(share) ? share : 0;
        }
    }

    /// <summary>One argument at every point.</summary>
    protected Span<double> Argument(int index) => _arguments.AsSpan(index * Scope.Count, Scope.Count);

    protected bool DependsOnState(int argument)
    {
        foreach (JacobianEntry entry in Term.Slopes?.Entries ?? [])
        {
            if (entry.Equation == argument)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Notes why the term has no value at a point, and returns what stands for that.</summary>
    protected double Fail(FaultKind kind, int point, double value)
    {
        Source.Fault = new(kind, Term, Scope.X[point], Scope.Time[point], value);
        return double.NaN;
    }

    protected abstract void Compute(Span<double> values);

    /// <summary>
    /// Gives a weight times the term's derivatives at a point: by the readings, and by those arguments that depend on the state.
    /// </summary>
    protected abstract void Differentiate(int point, double weight, Span<double> byArguments, ISensitivities readings);
}
