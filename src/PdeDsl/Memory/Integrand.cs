using PdeDsl.CompilerServices;

namespace PdeDsl.Memory;

/// <summary>An integral's integrand for one point of the scope around it, evaluated a panel at a time.</summary>
internal sealed class Integrand(MemorySource source, MemoryTerm term)
{
    private readonly MemoryScope _scope = term.Integrand!;
    private readonly double[] _weights = new double[Panel.Points];
    private readonly double[] _largestGuards = new double[term.Integrand!.Value.Rows];
    private double[] _samples = [];
    private double[] _single = [];
    private double[] _slopes = [];

    public ScopeEvaluator Rows { get; } = new(source, term.Integrand!);

    /// <summary>The point's place and time, and then the integral's arguments.</summary>
    public double[] Point { get; } = new double[2 + term.Arguments.Rows];

    /// <summary>Sizes the rows, and writes what is the same along the integral.</summary>
    public void Load(int count)
    {
        Rows.Resize(count);
        Rows.X.Fill(Point[0]);
        Rows.Time.Fill(Point[1]);
        for (int input = 2; input < _scope.Inputs; input++)
        {
            Rows.Row(input).Fill(Point[2 + input]);
        }
    }

    public double At(double anchor, double offset = 0)
    {
        Load(1);
        (Rows.Row(0)[0], Rows.Row(1)[0]) = (anchor, offset);
        Rows.Fill();
        return Rows.Run(_scope.Value, ref _single)[0];
    }

    /// <summary>A panel with its value and its error.</summary>
    public Panel Integrate(Panel panel)
    {
        int reads = source.ProvisionalReads;
        double atEnd = panel is { Kind: PanelKind.Plain, IsBesideAnchor: true } ? AtNearEnd(panel) : double.NaN;
        Sample(ref panel);
        panel.CheckEnd(_samples, atEnd);
        panel.IsProvisional = source.ProvisionalReads != reads;
        return panel;
    }

    private void Sample(ref Panel panel)
    {
        Load(Panel.Points);
        Rows.Row(0).Fill(panel.Anchor);
        panel.Nodes(Rows.Row(1), _weights);
        Rows.Fill();
        Rows.Run(_scope.Value, ref _samples);
        CheckGuards(panel);
        panel.Sum(_samples, _weights);
    }

    /// <summary>The integrand just within a panel, or not a number if the panel is too narrow to tell that from its end.</summary>
    private double AtNearEnd(in Panel panel) => Math.Max(1e-11, 1e-15 * Math.Abs(panel.Anchor / panel.Far)) is < 1e-8 and double share
        ? At(panel.Anchor, panel.Near + (share * panel.Far))
        : double.NaN;

    /// <summary>
    /// How far the rounding of the unknowns moves the panel last integrated, as where <c>u(s) - u(x)</c> all but vanishes.
    /// </summary>
    public double Noise()
    {
        JacobianEntry[] entries = _scope.Slopes.Entries;
        Rows.Run(_scope.Slopes.Formula, ref _slopes);
        double noise = 0;
        for (int i = 0; i < entries.Length * Panel.Points; i++)
        {
            noise += Math.Abs(_slopes[i] * Rows.Row(entries[i / Panel.Points].Slot)[i % Panel.Points]) * _weights[i % Panel.Points];
        }

        return double.IsFinite(noise) ? 1e-15 * noise : 0;
    }

    /// <summary>Gives a weight times a panel's derivatives by the readings and by the integral's arguments.</summary>
    public void Differentiate(Panel panel, double weight, Span<double> byArguments, ISensitivities readings)
    {
        JacobianEntry[] entries = _scope.Slopes.Entries;
        Sample(ref panel);
        Rows.Run(_scope.Slopes.Formula, ref _slopes);
        Span<double> byRows = stackalloc double[_scope.Rows];
        for (int node = 0; node < Panel.Points && _weights[node] != 0; node++)
        {
            byRows.Clear();
            for (int entry = 0; entry < entries.Length; entry++)
            {
                double share = weight * _weights[node] * _slopes[(entry * Panel.Points) + node];
                byRows[entries[entry].Slot] = double.IsFinite(share) ? share : 0;
            }

            Rows.Spread(node, byRows, readings);
            for (int input = 2; input < _scope.Inputs; input++)
            {
                byArguments[input] += byRows[input];
            }
        }
    }

    // The kernels extend roots below zero, which is right only for an error within the tolerance.
    private void CheckGuards(in Panel panel)
    {
        for (int i = Panel.Points; i < _scope.Value.Rows * Panel.Points; i++)
        {
            ref double largest = ref _largestGuards[i / Panel.Points];
            largest = double.MaxNumber(largest, _samples[i]);
            if (_samples[i] < -100 * source.Tolerance * Math.Max(largest, 1))
            {
                source.Fault = new(FaultKind.NegativeArgument, term, Point[0], Point[1], panel.Anchor + Rows.Row(1)[i % Panel.Points]);
                _samples[0] = double.NaN;
            }
        }
    }
}
