using PdeDsl.CompilerServices;
using PdeDsl.Kernels;

namespace PdeDsl.Memory;

/// <summary>
/// The rows of one <see cref="MemoryScope"/> at a batch of points. Its owner calls <see cref="Resize"/>, writes the places, the times,
/// the inputs and any fractional terms, and calls <see cref="Fill"/> for the other terms.
/// </summary>
internal sealed unsafe class ScopeEvaluator
{
    private readonly TermEvaluator?[] _terms;
    private double[] _rows = [];

    public ScopeEvaluator(MemorySource source, MemoryScope scope)
    {
        (Source, Scope) = (source, scope);
        _terms = Array.ConvertAll(scope.Terms, term => term.Kind switch
        {
            MemoryKind.Reading => new ReadingTerm(this, term),
            MemoryKind.Integral => source.CreateIntegral(this, term),
            _ => null,
        });
    }

    public MemorySource Source { get; }

    public MemoryScope Scope { get; }

    public int Count { get; private set; }

    public Span<double> X => _rows.AsSpan(0, Count);

    public Span<double> Time => _rows.AsSpan(Count, Count);

    /// <summary>All the scope's rows, one after another.</summary>
    public Span<double> Rows => _rows.AsSpan(2 * Count, Scope.Rows * Count);

    public Span<double> Row(int row) => _rows.AsSpan((2 + row) * Count, Count);

    public void Resize(int count)
    {
        Count = count;
        Reserve(ref _rows, (2 + Scope.Rows) * count);
    }

    public void Fill()
    {
        for (int index = 0; index < _terms.Length; index++)
        {
            _terms[index]?.Evaluate(Row(Scope.Inputs + index));
            if (Scope.Terms[index].Kind == MemoryKind.StartTime)
            {
                Row(Scope.Inputs + index).Fill(Source.From);
            }
        }
    }

    /// <summary>Runs a kernel on the rows. The results' array grows as it must.</summary>
    public Span<double> Run(Formula formula, ref double[] results)
    {
        Reserve(ref results, formula.Rows * Count);
        fixed (double* rows = _rows, written = results)
        {
            if (formula.Rows > 0)
            {
                Source.Runner.Run(Kernel.Formula, formula.Kernel,
                    new(rows, rows + Count, rows + (2 * Count), Scope.Rows, written, formula.Rows, Count));
            }
        }

        return results.AsSpan(0, formula.Rows * Count);
    }

    /// <summary>
    /// Applies the chain rule at one point of the filled batch. The derivatives by the terms are passed on to the readings and to the
    /// earlier rows, so those by the inputs and by fractional terms are left for the owner.
    /// </summary>
    /// <param name="point">The point.</param>
    /// <param name="weights">The derivative of something by each row.</param>
    /// <param name="readings">Takes its derivatives by the readings.</param>
    public void Spread(int point, Span<double> weights, ISensitivities readings)
    {
        for (int index = _terms.Length - 1; index >= 0; index--)
        {
            if (_terms[index] is { } term && weights[Scope.Inputs + index] is not 0 and double weight)
            {
                weights[Scope.Inputs + index] = 0;
                term.Spread(point, weight, weights, readings);
            }
        }
    }

    private static void Reserve(ref double[] array, int length) => array = array.Length < length ? new double[length] : array;
}
