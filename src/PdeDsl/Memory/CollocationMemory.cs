using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Kernels;
using PdeDsl.LinearAlgebra;
using PdeDsl.Solving;

namespace PdeDsl.Memory;

/// <summary>Supplies the rows of the terms with memory to a <see cref="Collocation"/>'s kernels.</summary>
internal sealed unsafe class CollocationMemory
{
    /// <summary>How many instants make up the span. Even the power 0.15 of one is below rounding.</summary>
    public const double Instants = 1e90;

    private readonly Collocation _space;
    private readonly double _instant;
    private readonly ElementTrajectory _trajectory;
    private readonly FractionalModes?[][] _modesOfTerms;
    private readonly bool _reads;
    private Mesh? _mesh;
    private (double Start, double End)? _step;

    // The last element and the last other group that were evaluated. A sweep goes through each in order, so going back begins a new one.
    private (int Element, int Group, nint Values, int Lanes) _position;

    public CollocationMemory(SolveContext context, Pass pass, Collocation space)
    {
        (_space, _trajectory) = (space, pass.Trajectory);
        double span = context.Request.Until - context.Request.From is > 0 and double length ? length : 1;
        _instant = span / Instants;
        Source = new(space, pass.Trajectory, pass.Tolerance);
        MemoryScope[] scopes = space.Shape.Memory!.Groups;
        Scopes = Array.ConvertAll(scopes, scope => new ScopeEvaluator(Source, scope));
        _reads = Array.Exists(scopes, static scope => Array.Exists(scope.Terms, static term => term.Kind != MemoryKind.Fractional));
        _modesOfTerms = Array.ConvertAll(scopes, scope => Array.ConvertAll(scope.Terms, term =>
            term.Kind == MemoryKind.Fractional ? ModesOf(term, scope, span, Math.Clamp(0.01 * pass.Tolerance, 1e-16, 1e-6)) : null));
    }

    public ElementSource Source { get; }

    /// <summary>Each group's rows, as its last evaluation at a single time left them.</summary>
    public ScopeEvaluator[] Scopes { get; }

    public List<FractionalModes> Modes { get; } = [];

    /// <summary>The values at the end of the last step, where there are modes that a jump from them would change.</summary>
    public MeshState<Real>? Accepted { get; set; }

    /// <summary>How rough the rows are that were written since this was reset.</summary>
    public Roughness Roughness { get; set; }

    /// <summary>Why a term of the last sweep was not a number, if one was not.</summary>
    public SolveException? Failure => Source.Fault?.Explain(_space.Shape);

    public FractionalModes? ModesOf(int group, int term) => _modesOfTerms[group][term];

    /// <summary>Moves to the collocation's mesh.</summary>
    public void Follow()
    {
        if (_mesh != _space.Mesh)
        {
            _mesh = _space.Mesh;
            Modes.ForEach(modes => modes.Follow(hasPast: _trajectory.StepCount > 0));
            Accepted?.MoveTo(_mesh);
            Renew();
        }
    }

    public void BeginStep(double start, double end)
    {
        _step = (start, end);
        Modes.ForEach(modes => modes.Begin(end - start));
        Renew();
    }

    public void BeginInstant()
    {
        _step = null;
        Renew();
    }

    /// <summary>
    /// The factor of a fractional integral's input over an instant. The true power of the instant would let a low order move its
    /// unknown, and give a high one a value, so the power is drawn toward a half; the orders keep their rank.
    /// </summary>
    public double InstantFactor(FractionalModes modes) =>
        modes.Order == 1 ? 1 : _step is null ? Math.Pow(_instant, 0.85 - (0.7 * modes.Order)) : 0;

    /// <summary>Takes some values as the iterate.</summary>
    public void Bind<T>(T time, T* values, T* rates) where T : unmanaged, IEntry<T>
    {
        double end = ((double*)&time)[T.Lanes - 1];
        (_position, Source.Fault) = ((-1, -1, (nint)values, T.Lanes), null);
        if (_reads)
        {
            Source.Bind(end, _step is (double start, _) && end > start ? end - start : _instant, values, rates);
        }

        foreach (FractionalModes modes in Modes)
        {
            T* input = modes.TimeOrder == 0 ? values : rates;
            if (T.Lanes == 1)
            {
                modes.Apply((double*)input, InstantFactor(modes));
            }
            else
            {
                modes.Apply((Octet*)input);
            }
        }
    }

    /// <summary>Writes a group's terms after its slots, and returns how many they are.</summary>
    /// <param name="group">The group.</param>
    /// <param name="element">The element, or -1 for a group that is not the interior one.</param>
    /// <param name="time">The time.</param>
    /// <param name="values">The values.</param>
    /// <param name="rates">Their time derivatives.</param>
    /// <param name="slots">The batch's rows, with the slots written.</param>
    /// <param name="length">The entries in each row.</param>
    public int Fill<T>(int group, int element, T time, T* values, T* rates, T* slots, int length) where T : unmanaged, IEntry<T>
    {
        if ((nint)values != _position.Values || T.Lanes != _position.Lanes
            || (element < 0 ? group <= _position.Group : element <= Math.Max(_position.Element, 0)))
        {
            Bind(time, values, rates);
        }

        _position = element < 0 ? _position with { Group = group } : _position with { Element = element };
        MemoryScope scope = Scopes[group].Scope;
        for (int term = 0; term < scope.Terms.Length; term++)
        {
            if (_modesOfTerms[group][term] is { } modes)
            {
                ReadAtPoints(scope.Terms[term].Slot, group, element, (T*)modes.Sums, new(slots + ((scope.Inputs + term) * length), length));
            }
        }

        if (scope.Terms.Length > 0 && (_reads || T.Lanes == 1))
        {
            Evaluate(Scopes[group], (double*)&time, (double*)slots, length, T.Lanes);
        }

        return scope.Terms.Length;
    }

    private void Renew()
    {
        Source.Renew();
        _position = default;
    }

    private FractionalModes ModesOf(MemoryTerm term, MemoryScope scope, double span, double accuracy)
    {
        double[] order = new double[1];
        _space.Runner.At(Kernel.Formula, term.Arguments.Kernel, 0, 0, new double[scope.Rows], order);
        if (Modes.Find(other => other.Order == order[0] && other.TimeOrder == term.Slot.TimeOrder) is not { } modes)
        {
            Modes.Add(modes = new(_space, new(order[0], span, accuracy), term.Slot.TimeOrder));
        }

        modes.Unknowns.Add(term.Slot.Unknown);
        return modes;
    }

    // The scope takes the points of one stage together, since they read the same step.
    private void Evaluate(ScopeEvaluator scope, double* times, double* slots, int length, int lanes)
    {
        int count = length * lanes;
        scope.Resize(count);
        Span<double> rows = scope.Rows;
        for (int i = 0; i < count; i++)
        {
            int place = (i % lanes * length) + (i / lanes);
            (scope.X[place], scope.Time[place]) = (_space.Places[i], times[i % lanes]);
            for (int row = 0; row < rows.Length; row += count)
            {
                rows[row + place] = slots[row + i];
            }
        }

        scope.Fill();
        for (int i = 0; i < count; i++)
        {
            for (int row = scope.Scope.Inputs * count, place = (i % lanes * length) + (i / lanes); row < rows.Length; row += count)
            {
                slots[row + i] = rows[row + place];
            }
        }
    }

    private void ReadAtPoints<T>(Slot slot, int group, int element, T* source, Span<T> row) where T : unmanaged, IEntry<T>
    {
        ElementLayout layout = _space.Layout;
        if (slot.Unknown >= layout.FieldCount)
        {
            row.Fill(source[layout.Lumped(_space.Mesh, slot.Unknown)]);
            return;
        }

        (element, int first) = element < 0 ? (_space.ElementOf(group), _space.PointOf(group)) : (element, 0);
        ElementBasis basis = layout.Fields[slot.Unknown].Basis;
        T* coefficients = stackalloc T[basis.Terms];
        layout.Gather(slot.Unknown, source + (element * layout.Stride), _space.Mesh.Radius(element), coefficients);
        double scale = Collocation.DerivativeScale(_space.Mesh.Radius(element), slot.SpaceOrder);
        for (int point = 0; point < row.Length; point++)
        {
            double* readings = basis.Readings(slot.SpaceOrder) + (Math.Min(first + point, basis.PointCount - 1) * basis.Terms);
            T sum = default;
            for (int i = 0; i < basis.Terms; i++)
            {
                sum = T.MultiplyAdd(readings[i], coefficients[i], sum);
            }

            row[point] = scale * sum;
        }
    }
}
