using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using PdeDsl.CompilerServices;
using PdeDsl.Numbers;

namespace PdeDsl.Diagnosis;

/// <summary>
/// The highest terms of the interior equations. Each field is read as <c>a*d^n(u)/dt^n + b*d^m(u)/dx^m</c>, where <c>n</c> is 1 or 2.
/// Fields of one order whose highest terms are coupled, as in cross-diffusion or acoustics, are judged together by eigenvalues.
/// </summary>
internal sealed class PrincipalPart
{
    private static readonly ConditionalWeakTable<ModelShape, PrincipalPart> Cache = [];

    private readonly ModelShape _shape;
    private readonly EquationGroup _group;
    private readonly List<Term> _terms = [];

    // The fields, all of first order in time and of one order in space, whose highest terms are coupled.
    private readonly List<int> _coupled = [];

    // Whether every field that takes conditions has a term.
    private readonly bool _complete = true;

    private PrincipalPart(ModelShape shape)
    {
        (_shape, _group) = (shape, shape.Groups[0]);
        for (int field = 0; field < _group.Equations.Length; field++)
        {
            _complete &= shape.Unknowns[field] is not { Role: UnknownRole.Flux, InFluxPair: false };
            if (shape.Unknowns[field] is { Role: UnknownRole.Declared, SpaceOrder: > 0 })
            {
                _complete &= AddTerm(field);
            }
        }

        foreach (JacobianEntry entry in _group.Entries)
        {
            Slot slot = _group.Slots[entry.Slot];
            int index = _terms.FindIndex(term => term.Equation == entry.Equation);
            if (index >= 0 && slot.Unknown != _terms[index].Field && slot.SpaceOrder >= _terms[index].Order)
            {
                _coupled.Add(_terms[index].Field);
                _coupled.Add(slot.Unknown);
            }
        }

        _coupled = [.. new SortedSet<int>(_coupled)];
        _terms.RemoveAll(term => _coupled.Contains(term.Field));
        if (!_coupled.TrueForAll(field => shape.Unknowns[field] is { InFluxPair: false, Rate: < 0 } unknown
            && unknown.SpaceOrder == shape.Unknowns[_coupled[0]].SpaceOrder)
            || Array.Exists(_group.Entries, entry => _coupled.Contains(entry.Equation) && IsForeign(_group.Slots[entry.Slot])))
        {
            (_coupled, _complete) = ([], false);
        }
    }

    public static PrincipalPart Of(ModelShape shape) => Cache.GetValue(shape, static shape => new(shape));

    /// <summary>Bounds of the Jacobian's entries over all places and times, for slots up to some size.</summary>
    public static Interval[] Bounds(Model model, double from, double until, double size)
    {
        Interval[] slots = new Interval[model.Shape.Memory?.Groups[0].Rows ?? model.Shape.Groups[0].Slots.Length];
        Interval[] bounds = new Interval[model.Shape.Groups[0].Entries.Length];
        Array.Fill(slots, new(-size, size));
        model.Jacobian(0, new Batch<Interval>([new(model.Left, model.Right)], [new(from, until)], slots, bounds,
            new double[2 * model.Shape.Guards.Length]));
        return bounds;
    }

    /// <summary>
    /// For each field, the one direction in which it is advected, or zero. Null unless some field is advected or carries waves,
    /// at speeds that do not depend on the values.
    /// </summary>
    public int[]? Winds(Model model, double from, double until)
    {
        Interval[] bounds = Bounds(model, from, until, 1e100);
        Interval[] atZero = Bounds(model, from, until, 0);
        int[] winds = new int[_group.Equations.Length];
        bool carries = _coupled.Count > 0 && _shape.Unknowns[_coupled[0]].SpaceOrder == 1;
        for (int entry = 0; entry < bounds.Length; entry++)
        {
            if (_coupled.Contains(_group.Entries[entry].Equation) && _group.Slots[_group.Entries[entry].Slot].SpaceOrder > 0
                && Varies(entry))
            {
                return null;
            }
        }

        foreach (Term term in _terms.FindAll(term => term.Order == 1 || (term.Order == 2 && _shape.Unknowns[term.Field].Rate >= 0)))
        {
            if (Varies(term.Space) || Varies(term.Time))
            {
                return null;
            }

            carries = true;
            Interval speed = bounds[term.Space] * bounds[term.Time];
            winds[term.Field] = term.Order > 1 ? 0 : speed.Low >= 0 ? 1 : speed.High <= 0 ? -1 : 0;
        }

        return carries ? winds : null;

        bool Varies(int entry) => bounds[entry].Low != atZero[entry].Low || bounds[entry].High != atZero[entry].High;
    }

    /// <summary>The equation whose highest term makes short waves grow without bound, or -1.</summary>
    /// <param name="partials">The Jacobian's entries at one point.</param>
    public int Antidiffusive(double[] partials)
    {
        foreach (Term term in _terms)
        {
            // A degenerate diffusivity may dip below zero by an error; its guard watches it.
            double ratio = Ratio(term, partials);
            if (term.Order % 2 == 0 && !term.Guarded && (term.Order % 4 == 2 ? -ratio : ratio) > 0)
            {
                return term.Equation;
            }
        }

        if (_coupled.Count > 0 && _shape.Unknowns[_coupled[0]].SpaceOrder is int order && Eigenvalues(partials) is { } eigenvalues)
        {
            // A wave exp(i*k*x) grows at the rate of (i*k)^order times an eigenvalue.
            System.Numerics.Complex turn = System.Numerics.Complex.Pow(System.Numerics.Complex.ImaginaryOne, order);
            double size = eigenvalues.Max(static value => value.Magnitude);
            if (eigenvalues.Any(value => (turn * value).Real > 1e-4 * size))
            {
                return _coupled[0];
            }
        }

        return -1;
    }

    /// <summary>The field whose highest derivative has a coefficient of zero whatever the values, or -1.</summary>
    /// <param name="bounds">Bounds of the Jacobian's entries over all places, times and values.</param>
    public int Vanishing(Interval[] bounds)
    {
        foreach (Term term in _terms)
        {
            if (term.Order > 1 && bounds[term.Flux >= 0 ? term.Flux : term.Space] is { Low: 0, High: 0 })
            {
                return term.Field;
            }
        }

        return -1;
    }

    /// <summary>Whether a sign that is judged here can change.</summary>
    /// <param name="bounds">Bounds of the Jacobian's entries over all places, times and values.</param>
    public bool CanChangeSign(Interval[] bounds)
    {
        foreach (Term term in _terms)
        {
            if (!term.Guarded && (Straddles(term.Time) || Straddles(term.Space) || (term.Flux >= 0 && Straddles(term.Flux))))
            {
                return true;
            }
        }

        return false;

        bool Straddles(int entry) => !(bounds[entry].Low >= 0 || bounds[entry].High <= 0);
    }

    /// <summary>The fewest and the most conditions that an end can take, or null where that cannot be told.</summary>
    /// <param name="partials">The Jacobian's entries next to the end.</param>
    /// <param name="largest">Their largest sizes in the domain. A speed that is nothing beside these counts as zero.</param>
    /// <param name="side">0 for the left end, 1 for the right.</param>
    public (int Least, int Most)? ConditionsNeeded(double[] partials, double[] largest, int side)
    {
        List<(int Order, double Ratio)> waves = _terms.ConvertAll(term =>
            (term.Order, Math.Abs(partials[term.Space]) > 1e-3 * largest[term.Space] ? Ratio(term, partials) : 0));
        if (_coupled.Count > 0)
        {
            if (Eigenvalues(partials) is not { } eigenvalues)
            {
                return null;
            }

            waves.AddRange(eigenvalues.Select(value => (_shape.Unknowns[_coupled[0]].SpaceOrder, value.Real)));
        }

        (int least, int most) = (0, 0);
        foreach ((int order, double ratio) in waves)
        {
            // An odd order has one more condition where its short waves enter: for u_t = ratio*u_x, on the left if ratio < 0.
            double entering = order % 2 == 0 ? -1 : (order % 4 == 1 ? -ratio : ratio) * (side == 0 ? 1 : -1);
            least += (order / 2) + (entering > 0 ? 1 : 0);
            most += (order / 2) + (entering < 0 ? 0 : 1);
        }

        return _complete ? (least, most) : null;
    }

    /// <summary>The <c>-b/a</c> in <c>d^n(u)/dt^n = -b/a*d^m(u)/dx^m</c>.</summary>
    private static double Ratio(Term term, double[] partials) =>
        -partials[term.Space] / partials[term.Time] * (term.Flux < 0 ? 1 : -partials[term.Flux]);

    private bool IsForeign(Slot slot) => slot.TimeOrder > 0
        ? slot.SpaceOrder > 0
        : slot.SpaceOrder >= _shape.Unknowns[_coupled[0]].SpaceOrder && !_coupled.Contains(slot.Unknown);

    private bool AddTerm(int field)
    {
        UnknownInfo unknown = _shape.Unknowns[field];
        Slot rate = new(unknown.Rate >= 0 ? unknown.Rate : field, 0, 1);
        for (int equation = 0; equation < _group.Equations.Length; equation++)
        {
            int time = _group.FindEntry(equation, rate);
            if (time < 0 || (unknown.Rate < 0 && equation != field) || (unknown.Rate >= 0 && unknown.SpaceOrder % 2 == 1)
                || Array.Exists(_group.Entries, entry => entry.Equation == equation
                    && _group.Slots[entry.Slot] is { TimeOrder: > 0, SpaceOrder: > 0 }))
            {
                continue;
            }

            for (int flux = 0; unknown.InFluxPair && flux < _group.Equations.Length; flux++)
            {
                if (_shape.Unknowns[flux].Role == UnknownRole.Flux && _group.FindEntry(equation, new(flux, 1, 0)) is >= 0 and int divergence
                    && _group.FindEntry(flux, new(field, 1, 0)) is >= 0 and int gradient)
                {
                    _terms.Add(new(field, equation, 2, time, divergence, gradient, false));
                    return true;
                }
            }

            int space = _group.FindEntry(equation, new(field, unknown.SpaceOrder, 0));
            bool guarded = unknown.SpaceOrder == 2 && Array.Exists(_shape.Guards, static guard => guard.Kind == GuardKind.Diffusivity);
            if (!unknown.InFluxPair && (space >= 0 || unknown.Rate < 0))
            {
                if (space < 0)
                {
                    return AddCoupled(field, equation);
                }

                _terms.Add(new(field, equation, unknown.SpaceOrder, time, space, -1, guarded));
                return true;
            }
        }

        return false;
    }

    /// <summary>Notes a field whose equation has the highest derivatives of other fields only.</summary>
    private bool AddCoupled(int field, int equation)
    {
        _coupled.Add(field);
        foreach (JacobianEntry entry in _group.Entries)
        {
            if (entry.Equation == equation && _group.Slots[entry.Slot].SpaceOrder >= _shape.Unknowns[field].SpaceOrder)
            {
                _coupled.Add(_group.Slots[entry.Slot].Unknown);
            }
        }

        return true;
    }

    private System.Numerics.Complex[]? Eigenvalues(double[] partials)
    {
        int order = _shape.Unknowns[_coupled[0]].SpaceOrder;
        Matrix<double> mass = Coefficients(0, 1);
        Matrix<double> ratios = -mass.Solve(Coefficients(order, 0));
        return ratios.Exists(static value => !double.IsFinite(value)) ? null : [.. ratios.Evd().EigenValues];

        Matrix<double> Coefficients(int spaceOrder, int timeOrder) =>
            Matrix<double>.Build.Dense(_coupled.Count, _coupled.Count, (row, column) =>
            _group.FindEntry(_coupled[row], new(_coupled[column], spaceOrder, timeOrder)) is >= 0 and int entry ? partials[entry] : 0);
    }

    /// <summary>One field's highest terms, as indices among the Jacobian's entries.</summary>
    /// <param name="Field">The field.</param>
    /// <param name="Equation">The equation that has them.</param>
    /// <param name="Order">The order in space.</param>
    /// <param name="Time">The entry of the highest time derivative.</param>
    /// <param name="Space">The entry of the highest space derivative, or of the flux's slope.</param>
    /// <param name="Flux">The entry of the gradient in the flux's equation, or -1.</param>
    /// <param name="Guarded">Whether a guard watches its sign.</param>
    private sealed record Term(int Field, int Equation, int Order, int Time, int Space, int Flux, bool Guarded);
}
