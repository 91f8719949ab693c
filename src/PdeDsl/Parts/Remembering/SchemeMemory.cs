using PdeDsl.CompilerServices;
using PdeDsl.Features;
using PdeDsl.Memory;

namespace PdeDsl.Parts;

/// <summary>Computes the terms with memory for any space part, from the past levels and the present iterate.</summary>
internal sealed class SchemeMemory : MemorySource
{
    /// <summary>The quadrature should add nothing to the error of the chosen parts.</summary>
    private const double QuadratureTolerance = 1e-10;

    private const int MostKeptReadings = 100_000;

    private readonly Layout _layout;
    private readonly SampledGroup[] _groups;
    private readonly SpacePart? _space;
    private readonly Dictionary<(int Unknown, int Order, double X), Term[]> _readings = [];
    private Func<ScopeEvaluator, MemoryTerm, TermEvaluator?>? _quadrature;
    private double[] _values = [];
    private double[] _rates = [];
    private int _settled;

    public SchemeMemory(Layout layout, SampledGroup[] groups, Method method, double from)
        : base(new(layout.Model), from, QuadratureTolerance)
    {
        (_layout, _groups, _space) = (layout, groups, method.Space);
        Past = new(method.Time?.Order ?? 1, method.Time is { StepsInBlocks: true });
        Scopes = MakeScopes();
        Fractions = Array.ConvertAll(groups, FractionsOf);
    }

    public PastLevels Past { get; }

    /// <summary>Each group's rows.</summary>
    public ScopeEvaluator[] Scopes { get; private set; }

    /// <summary>Each group's fractional terms.</summary>
    public FractionalTerm[][] Fractions { get; }

    /// <summary>The time of the present iterate.</summary>
    public double Now { get; private set; }

    public override bool Extrapolates => _space is { Extrapolates: true };

    /// <summary>A weighted sum. An empty vector stands for zeros.</summary>
    public static double Sum(Term[] terms, ReadOnlySpan<double> vector)
    {
        double sum = 0;
        for (int i = 0; i < terms.Length && !vector.IsEmpty; i++)
        {
            sum += terms[i].Weight * vector[terms[i].Coefficient];
        }

        return sum;
    }

    /// <summary>Lets a stepper compute the integrals for which it returns an evaluator.</summary>
    public void UseQuadrature(Func<ScopeEvaluator, MemoryTerm, TermEvaluator?> quadrature)
    {
        _quadrature = quadrature;
        Scopes = MakeScopes();
    }

    public override TermEvaluator CreateIntegral(ScopeEvaluator scope, MemoryTerm term) =>
        _quadrature?.Invoke(scope, term) ?? _space?.CreateIntegral(scope, term) ?? base.CreateIntegral(scope, term);

    /// <summary>Takes a new iterate, and writes each group's terms after its slots.</summary>
    public void Fill(double time, ReadOnlySpan<double> values, ReadOnlySpan<double> rates, Span<double> slots)
    {
        (Now, _values, _rates, Fault) = (time, [.. values], [.. rates], null);
        Iterate++;
        (Epoch, _settled) = (_settled == Past.Settled && _settled > 1 ? Epoch : Epoch + 1, Past.Settled);
        if (!Past.InBlocks)
        {
            Past.Propose(time > Past.SettledUntil ? [time] : [], time > Past.SettledUntil ? [_values] : []);
        }

        foreach (SampledGroup group in _groups.Where(group => Scopes[group.Index].Scope.Terms.Length > 0))
        {
            ScopeEvaluator scope = Load(group);
            scope.Time.Fill(time);
            slots[group.SlotStart..group.SlotEnd].CopyTo(scope.Rows);
            foreach (FractionalTerm fraction in Fractions[group.Index])
            {
                Span<double> row = scope.Row(fraction.Row);
                for (int sample = 0; sample < row.Length; sample++)
                {
                    row[sample] = (fraction.Direct * fraction.SlotAt(sample, values, rates)) + fraction.Past[sample];
                }
            }

            scope.Fill();
            scope.Rows.CopyTo(slots[group.SlotStart..]);
        }
    }

    public bool IsNow(double time) => time == Now || !_layout.Shape.HasTime;

    /// <summary>A slot's space derivative as a weighted sum of columns.</summary>
    public Term[] ReadingAt(Slot slot, double x)
    {
        if (_readings.Count > MostKeptReadings)
        {
            _readings.Clear();
        }

        (int, int, double) key = (slot.Unknown, slot.SpaceOrder, x);
        return _readings.TryGetValue(key, out Term[]? known) ? known : _readings[key] = _layout.Read(slot, new(x));
    }

    public override void Read(Slot slot, ReadOnlySpan<double> x, ReadOnlySpan<double> time, Span<double> values)
    {
        for (int point = 0; point < values.Length; point++)
        {
            Term[] terms = ReadingAt(slot, x[point]);
            if (IsNow(time[point]) && slot.TimeOrder <= 1)
            {
                values[point] = Sum(terms, slot.TimeOrder == 0 ? _values : _rates);
                ProvisionalReads++;
                continue;
            }

            (int first, double[] weights) = Past.At(time[point], slot.TimeOrder);
            ProvisionalReads += first + weights.Length > Past.Settled ? 1 : 0;
            values[point] = 0;
            for (int level = 0; level < weights.Length; level++)
            {
                values[point] += weights[level] * Sum(terms, Past[first + level]);
            }
        }
    }

    public override void AddBreaks(Axis axis, double low, double high, double time, List<double> breaks) =>
        breaks.AddRange((axis == Axis.Time ? Past.Breaks : _layout.Nodes).Where(at => at > low && at < high));

    private ScopeEvaluator[] MakeScopes() => Array.ConvertAll(_layout.Shape.Memory!.Groups, scope => new ScopeEvaluator(this, scope));

    private ScopeEvaluator Load(SampledGroup group)
    {
        ScopeEvaluator scope = Scopes[group.Index];
        scope.Resize(group.Count);
        for (int sample = 0; sample < group.Count; sample++)
        {
            scope.X[sample] = group.Samples[sample].X;
        }

        return scope;
    }

    private FractionalTerm[] FractionsOf(SampledGroup group)
    {
        (ScopeEvaluator scope, double[] order) = (Load(group), []);
        return [.. scope.Scope.Terms.Index().Where(static pair => pair.Item.Kind == MemoryKind.Fractional)
            .Select(pair => new FractionalTerm(
            pair.Item, scope.Scope.Inputs + pair.Index, scope.Run(pair.Item.Arguments, ref order)[0],
            Array.ConvertAll(group.Samples, sample => _layout.Read(pair.Item.Slot, sample))))];
    }
}
