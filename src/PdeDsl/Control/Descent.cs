namespace PdeDsl.Control;

/// <summary>
/// Reaches a minimum from afar by the proximal point method (Rockafellar, 1976): each round also penalises moving from the last, so
/// the cost falls. The penalty is weakened after a round that Newton's method solves, and strengthened after one that it does not.
/// </summary>
internal static class Descent
{
    private const int MostRounds = 150;
    private const int PatientRounds = 7;

    /// <summary>Replaces some values by a minimum.</summary>
    /// <param name="system">The discrete problem.</param>
    /// <param name="values">Where to start.</param>
    /// <param name="tolerance">The size of the last correction.</param>
    /// <param name="isClose">Whether to try Newton's method alone first.</param>
    /// <param name="needsFinerMesh">Ends a long search early, since it may be chasing the errors of a mesh that no longer suits it.</param>
    public static void Minimise(Stationarity system, double[] values, double tolerance, bool isClose,
        Func<double[], bool>? needsFinerMesh = null)
    {
        if (system.NotANumber(values) is { } failure)
        {
            throw failure;
        }

        if (isClose && Try(system, values, tolerance, 0))
        {
            return;
        }

        // With the controls held, one solve runs the states forward and the multipliers backward.
        bool isFeasible = system.Space.Program.Context.Shape.HasTime && Try(system, values, 1e-6, double.PositiveInfinity);
        (double cost, double pull) = (isFeasible ? system.Cost : double.PositiveInfinity, FirstPull(system, values, isFeasible));
        for (int round = 0, successes = 0; round < MostRounds && pull is > 1e-100 and < 1e100; round++)
        {
            double[] trial = [.. values];
            if (!Try(system, trial, Math.Max(tolerance, 1e-6), pull) || system.Cost > cost + (1e-7 * Math.Abs(cost)))
            {
                (pull, successes) = (6 * pull, 0);
                continue;
            }

            double moved = system.RelativeSize([.. trial.Zip(values, static (after, before) => after - before)], trial);
            (cost, pull) = (system.Cost, pull / (++successes > 2 ? 16 : 4));
            trial.CopyTo(values, 0);
            if (moved < 0.1 && Try(system, trial, tolerance, 0)
                && system.Cost <= cost + (1e-7 * Math.Abs(cost)) + (round == 0 ? tolerance : 0))
            {
                trial.CopyTo(values, 0);
                return;
            }

            if (round >= PatientRounds && needsFinerMesh?.Invoke(values) == true)
            {
                return;
            }

            if (moved < tolerance)
            {
                Nudge(system, values);
                cost = double.PositiveInfinity;
            }
        }

        throw new SolveException(FailureReason.NotConverged,
            "No minimum was found. The cost may fall without end, or leave some function undetermined, as it does a control that it " +
            "holds only linearly; or the conditions cannot all be met. Add a small multiple of each control's square, bound it, or give a [Guess].");
    }

    private static bool Try(Stationarity system, double[] values, double tolerance, double pull)
    {
        double[] trial = [.. values];
        bool isMinimum = system.Solve(trial, tolerance, pull) && system.CurvesUpward();
        (isMinimum ? trial : values).CopyTo(values, 0);
        return isMinimum;
    }

    /// <summary>A penalty under which the steepest choice moves by about its own size.</summary>
    private static double FirstPull(Stationarity system, double[] values, bool hasMultipliers)
    {
        system.Evaluate(values);
        double size = SizeOfChoices(system, values);
        double slope = system.Choices.Sum(column => Math.Abs(system.Gradient[column])) / system.Choices.Sum(system.Space.MassOf);
        return Math.Max(slope / size, hasMultipliers ? 1e-30 : 0) is > 0 and double pull ? pull : 1;
    }

    /// <summary>A stationary point that is no minimum holds the iteration until it is pushed off.</summary>
    private static void Nudge(Stationarity system, double[] values)
    {
        double size = SizeOfChoices(system, values);
        Array.ForEach(system.Choices, column => values[column] = system.Clip(column, values[column] + (0.05 * size)));
    }

    private static double SizeOfChoices(Stationarity system, double[] values) =>
        system.Choices.Max(column => Math.Abs(values[column])) is > 0 and double largest ? largest : 1;
}
