using PdeDsl.CompilerServices;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Memory;

/// <summary>Watches a delay that depends on the state, for the time at which it passes a discontinuity.</summary>
/// <param name="scope">The rows of the delay's group.</param>
/// <param name="slots">That group's slots.</param>
/// <param name="x">The place at which to read them.</param>
/// <param name="delay">The delay.</param>
/// <param name="known">
/// The discontinuities so far, rising, each with the lowest derivative that may jump. All the delays share them.
/// </param>
internal sealed class MovingDelay(ScopeEvaluator scope, Slot[] slots, double x, DelayInfo delay, List<(double Time, int Order)> known)
{
    private double[] _earlier = [];

    // How many of the discontinuities lie before the time that it reads; below zero until that is first known.
    private int _passed = -1;

    /// <summary>
    /// The first time in the present iterate's step at which it passes a discontinuity, or null. One that it passes within a margin
    /// of the step's start counts as passed there, and is a discontinuity in its turn.
    /// </summary>
    public double? Crossing(double start, Octet times, double margin)
    {
        _passed = _passed < 0 ? Passed(Math.BitIncrement(start)) : _passed;
        for (int stage = 0; stage < Octet.Lanes; stage++)
        {
            while (Passed(times[stage]) is int passed && passed != _passed)
            {
                (double low, double high) = (stage == 0 ? start : times[stage - 1], times[stage]);
                while (high - low > 0.1 * margin)
                {
                    double middle = 0.5 * (low + high);
                    (low, high) = (Passed(middle) - _passed) * Math.Sign(passed - _passed) > 0 ? (low, middle) : (middle, high);
                }

                if (low - start > margin)
                {
                    return low;
                }

                int order = known[passed > _passed ? _passed++ : --_passed].Order + delay.Smoothing;
                if (order <= Echoes.Smoothest && start > known[^1].Time + (10 * margin))
                {
                    known.Add((start, order));
                }
            }
        }

        return null;
    }

    private int Passed(double time)
    {
        scope.Resize(1);
        scope.Rows.Clear();
        (scope.X[0], scope.Time[0]) = (x, time);
        for (int slot = 0; slot < slots.Length; slot++)
        {
            scope.Source.Read(slots[slot], scope.X, scope.Time, scope.Row(slot));
        }

        scope.Fill();
        double earlier = scope.Run(delay.Time, ref _earlier)[0];
        int passed = Math.Max(_passed, 0);
        while (passed < known.Count && known[passed].Time <= earlier)
        {
            passed++;
        }

        while (passed > 0 && known[passed - 1].Time > earlier)
        {
            passed--;
        }

        return passed;
    }
}
