using PdeDsl.CompilerServices;
using PdeDsl.Features;

namespace PdeDsl.Memory;

/// <summary>
/// Cuts an integral at its integrand's switches, and wherever one of its readings passes from a step or element to the next.
/// </summary>
/// <param name="integrand">The integrand's rows.</param>
/// <param name="load">Sizes those rows for some number of points, and writes all their inputs but the anchor and the offset.</param>
internal sealed class PanelPlanner(ScopeEvaluator integrand, Action<int> load)
{
    private const int Samples = 16;

    // Steps that are graded toward a singular start are left to the grading of the panels.
    private const double NarrowestShare = 1e-9;

    private readonly List<double> _anchors = [];
    private readonly List<double> _breaks = [];
    private readonly List<double> _targets = [];
    private readonly double[] _places = new double[Samples];
    private double[] _sampled = [];
    private double[] _single = [];

    public void Plan(double low, double high, List<Panel> panels)
    {
        for (int i = 0; i < Samples; i++)
        {
            _places[i] = i == Samples - 1 ? high : low + ((high - low) * i / (Samples - 1));
        }

        FindAnchors(low, high);
        FindBreaks();
        double narrowest = NarrowestShare * (high - low);
        int next = 0;
        for (int index = 1; index < _anchors.Count; index++)
        {
            (double left, double right) = (_anchors[index - 1], _anchors[index]);
            double start = left;
            for (; next < _breaks.Count && _breaks[next] < right; next++)
            {
                if (_breaks[next] > start + narrowest && _breaks[next] < right - (1e-15 * Math.Abs(right)))
                {
                    Add(panels, start, _breaks[next], left, right);
                    start = _breaks[next];
                }
            }

            Add(panels, start, right, left, right);
        }
    }

    // A panel is measured from the nearer anchor, so one that comes close to both is two.
    private static void Add(List<Panel> panels, double start, double end, double left, double right)
    {
        double half = 0.5 * (end - start);
        bool isHalved = Math.Max(start - left, right - end) < 2 * Panel.CloseShare * half;
        if (isHalved || start - left < right - end)
        {
            panels.Add(new(PanelKind.Plain, left, start - left, isHalved ? start - left + half : end - left));
        }

        if (isHalved || start - left >= right - end)
        {
            panels.Add(new(PanelKind.Plain, right, end - right, isHalved ? end - right - half : start - right));
        }
    }

    private void FindAnchors(double low, double high)
    {
        Formula switches = integrand.Scope.Switches;
        _anchors.Clear();
        Sample(switches, _places, ref _sampled);
        for (int row = 0; row < switches.Rows; row++)
        {
            AddCrossings(switches, row, 0, _anchors);
        }

        _anchors.Sort();
        double rounding = 2e-16 * Math.Max(Math.Abs(low), Math.Abs(high));
        double above = high;
        for (int index = _anchors.Count - 1; index >= 0; index--)
        {
            if (_anchors[index] < above - rounding && _anchors[index] > low + rounding)
            {
                above = _anchors[index];
            }
            else
            {
                _anchors.RemoveAt(index);
            }
        }

        _anchors.Insert(0, low);
        _anchors.Add(high);
    }

    private void FindBreaks()
    {
        Formula paths = integrand.Scope.Paths;
        _breaks.Clear();
        Sample(paths, _places, ref _sampled);
        for (int row = 0; row < paths.Rows; row++)
        {
            ReadOnlySpan<double> path = _sampled.AsSpan(row * Samples, Samples);
            (double least, double most, double bend) = (path[0], path[0], 0);
            for (int i = 1; i < Samples; i++)
            {
                (least, most) = (double.MinNumber(least, path[i]), double.MaxNumber(most, path[i]));
                bend = Math.Max(bend, Math.Abs(path[i] - path[0] - ((path[^1] - path[0]) * i / (Samples - 1))));
            }

            FindTargets(row % 2 == 0 ? Axis.Space : Axis.Time, least, most, _sampled[((row | 1) * Samples) + (Samples / 2)]);
            foreach (double target in _targets)
            {
                if (bend <= 1e-14 * (Math.Abs(least) + Math.Abs(most)))
                {
                    _breaks.Add(_places[0] + ((target - path[0]) * ((_places[^1] - _places[0]) / (path[^1] - path[0]))));
                }
                else
                {
                    AddCrossings(paths, row, target, _breaks);
                }
            }
        }

        _breaks.Sort();
    }

    private void FindTargets(Axis axis, double least, double most, double time)
    {
        const int MostPeriods = 64;
        Model model = integrand.Source.Runner.Model;
        _targets.Clear();
        double period = axis == Axis.Space && model.Shape.IsPeriodic ? model.Right - model.Left : 0;
        double shift = period > 0 ? period * Math.Floor((least - model.Left) / period) : 0;
        for (int turn =
            0; most > least && (turn == 0 || (period > 0 && turn < MostPeriods && model.Left + shift < most)); turn++, shift += period)
        {
            int first = _targets.Count;
            integrand.Source.AddBreaks(axis, least - shift, most - shift, time, _targets);
            for (int i = first; i < _targets.Count; i++)
            {
                _targets[i] += shift;
            }
        }
    }

    private void Sample(Formula formula, ReadOnlySpan<double> places, ref double[] results)
    {
        if (formula.Rows == 0)
        {
            return;
        }

        load(places.Length);
        places.CopyTo(integrand.Row(0));
        integrand.Row(1).Clear();
        if (integrand.Scope.SwitchesReadTerms && formula == integrand.Scope.Switches)
        {
            integrand.Fill();
        }

        integrand.Run(formula, ref results);
    }

    private void AddCrossings(Formula formula, int row, double target, List<double> crossings)
    {
        for (int i = 1; i < Samples; i++)
        {
            (double before, double after) = (_sampled[(row * Samples) + i - 1] - target, _sampled[(row * Samples) + i] - target);
            if ((before < 0 && after >= 0) || (before > 0 && after <= 0))
            {
                crossings.Add(Root(formula, row, target, _places[i - 1], before, _places[i], after));
            }
        }
    }

    // The Illinois method. It ends on the very number at which a difference such as x - s vanishes, as a singular anchor needs.
    private double Root(Formula formula, int row, double target, double other, double atOther, double last, double atLast)
    {
        for (int iteration = 0; iteration < 100 && atLast != 0; iteration++)
        {
            double next = last - (atLast * ((last - other) / (atLast - atOther)));
            if (next == last || next == other || !double.IsFinite(next))
            {
                return double.IsFinite(next) ? next : last;
            }

            Sample(formula, [next], ref _single);
            double atNext = _single[row] - target;
            (other, atOther) = atNext < 0 != atLast < 0 ? (last, atLast) : (other, iteration == 0 ? atOther : 0.5 * atOther);
            (last, atLast) = (next, atNext);
        }

        return last;
    }
}
