using PdeDsl.CompilerServices;

namespace PdeDsl.Memory;

/// <summary>
/// An integral by adaptive Gauss quadrature, graded toward singular anchors. The panels that read nothing provisional, such as those
/// of a Volterra integral before the present step, are summed once for all the iterates.
/// </summary>
internal sealed class AdaptiveIntegral : TermEvaluator
{
    private const int MostSplits = 2000;
    private const int MostKept = 100_000;

    private readonly Integrand _integrand;
    private readonly PanelPlanner _planner;
    private readonly double _accuracy;
    private readonly List<Panel> _panels = [];
    private readonly Dictionary<double[], Kept> _kept = new(new SamePoint());
    private int _epoch;

    public AdaptiveIntegral(ScopeEvaluator scope, MemoryTerm term)
        : base(scope, term)
    {
        _integrand = new(scope.Source, term);
        _planner = new(_integrand.Rows, _integrand.Load);
        _accuracy = Math.Max(1e-2 * scope.Source.Tolerance, 1e-15);
    }

    protected override void Compute(Span<double> values)
    {
        if (_epoch != Source.Epoch || _kept.Count > MostKept)
        {
            _epoch = Source.Epoch;
            _kept.Clear();
        }

        for (int point = 0; point < values.Length; point++)
        {
            values[point] = At(point)?.Value ?? double.NaN;
        }
    }

    protected override void Differentiate(int point, double weight, Span<double> byArguments, ISensitivities readings)
    {
        if (At(point) is not { } kept)
        {
            return;
        }

        (double lower, double upper) = (_integrand.Point[2], _integrand.Point[3]);
        foreach (Panel panel in kept.Open)
        {
            _integrand.Differentiate(panel, upper < lower ? -weight : weight, byArguments, readings);
        }

        byArguments[0] = DependsOnState(0) ? -weight * _integrand.At(lower) : 0;
        byArguments[1] = DependsOnState(1) ? weight * _integrand.At(upper) : 0;
    }

    /// <summary>The integral at a point for the present iterate, or null if it is not a number.</summary>
    private Kept? At(int point)
    {
        double[] key = _integrand.Point;
        (key[0], key[1]) = (Term.UsesSpace ? Scope.X[point] : 0, Scope.Time[point]);
        for (int argument = 0; argument < Term.Arguments.Rows; argument++)
        {
            key[2 + argument] = Argument(argument)[point];
        }

        bool isKnown = _kept.TryGetValue(key, out Kept? kept);
        if (kept is not null && (kept.Iterate == Source.Iterate || kept.Open.Length == 0))
        {
            Source.ProvisionalReads += kept.Open.Length;
            return kept;
        }

        _panels.Clear();
        if (kept is not null && !Term.Integrand!.SwitchesReadTerms)
        {
            _panels.AddRange(kept.Open);
        }
        else if (key[2] != key[3] && double.IsFinite(key[3] - key[2]))
        {
            _planner.Plan(Math.Min(key[2], key[3]), Math.Max(key[2], key[3]), _panels);
        }

        kept ??= new();
        if (!double.IsFinite(key[3] - key[2]) || !Refine(point, kept.SettledSize))
        {
            return null;
        }

        // The derivatives by what it captures take in every panel, and switches that read the unknowns move with the iterate.
        kept.Take(_panels, key[3] < key[2] ? -1 : 1, Source.Iterate, keepsAll: Term.Slopes is not null
            || Term.Integrand!.SwitchesReadTerms);
        if (!isKnown)
        {
            _kept.Add([.. key], kept);
        }

        return kept;
    }

    /// <summary>Integrates the panels, and splits the worst until all are good. False if the integral has no value.</summary>
    private bool Refine(int point, double size)
    {
        for (int index = 0; index < _panels.Count; index++)
        {
            size += (_panels[index] = Integrate(_panels[index], size)).Size;
        }

        Span<Panel> parts = stackalloc Panel[4];
        for (int splits = 0; splits < MostSplits && Worst(size) is >= 0 and int worst; splits++)
        {
            int count = _panels[worst].Split(parts);
            double gained = count == 0 ? double.NaN : -_panels[worst].Size;
            foreach (ref Panel part in parts[..count])
            {
                gained += (part = Integrate(part, size)).Size;
            }

            if (double.IsFinite(gained))
            {
                size += gained;
                _panels[worst] = parts[0];
                _panels.AddRange(parts[1..count]);
            }
            else
            {
                _panels[worst] = _panels[worst] with { IsFinal = true };
            }
        }

        return double.IsFinite(size) && IsGoodEnough(point, size);
    }

    private Panel Integrate(Panel panel, double size)
    {
        panel = _integrand.Integrate(panel);
        if (panel.Error > _accuracy * (size + panel.Size) && panel.Kind != PanelKind.Tail)
        {
            // Where the generator could not anchor a difference, it loses digits as the anchor comes near.
            double lost = panel.Kind == PanelKind.Graded ? Math.Min(2e-16 * Math.Abs(panel.Anchor / panel.Near), 1e-6) : 0;
            panel.Error = panel.Error <= (lost * panel.Size) + _integrand.Noise() ? 0 : panel.Error;
        }

        return panel;
    }

    private int Worst(double size)
    {
        (int worst, double error) = (-1, _accuracy * size);
        for (int index = 0; index < _panels.Count; index++)
        {
            (worst, error) = _panels[index] is { IsFinal: false } panel && panel.Error > error ? (index, panel.Error) : (worst, error);
        }

        return worst;
    }

    private bool IsGoodEnough(int point, double size)
    {
        (Panel worst, double error) = (default, 0);
        foreach (Panel panel in _panels)
        {
            error += panel.Error > _accuracy * size ? panel.Error : 0;
            worst = panel.Error > worst.Error ? panel : worst;
        }

        // The last term is for data that cancel to their rounding, as exp(s) - 1 does over a first step of almost no length.
        if (error <= (Math.Max(100 * _accuracy, 1e-12) * size) + (1e-15 * Math.Abs(_integrand.Point[3] - _integrand.Point[2])))
        {
            return true;
        }

        bool diverges = worst.Kind == PanelKind.Tail && worst.Error == worst.Size;
        Fail(diverges ? FaultKind.NotIntegrable : FaultKind.Unresolved, point, worst.Anchor + worst.Near);
        return false;
    }

    /// <summary>An integral at one point: the sum of the panels that are settled, and those that are still open.</summary>
    private sealed class Kept
    {
        private double _settled;

        public double SettledSize { get; private set; }

        public Panel[] Open { get; private set; } = [];

        public double Value { get; private set; }

        public int Iterate { get; private set; }

        public void Take(List<Panel> panels, int sign, int iterate, bool keepsAll)
        {
            (double open, int count) = (0, 0);
            for (int index = 0; index < panels.Count; index++)
            {
                Panel panel = panels[index];
                if (panel.IsProvisional || keepsAll)
                {
                    (open, panels[count++]) = (open + panel.Value, panel);
                }
                else
                {
                    (_settled, SettledSize) = (_settled + panel.Value, SettledSize + panel.Size);
                }
            }

            Open = Open.Length == count ? Open : new Panel[count];
            panels.CopyTo(0, Open, 0, count);
            (Value, Iterate) = (sign * (_settled + open), iterate);
        }
    }

    private sealed class SamePoint : IEqualityComparer<double[]>
    {
        public bool Equals(double[]? x, double[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(double[] point)
        {
            int hash = 0;
            foreach (double value in point)
            {
                hash = (hash * -1521134295) + value.GetHashCode();
            }

            return hash;
        }
    }
}
