namespace PdeDsl.Schemes;

/// <summary>The methods for problems with <c>[Minimize]</c>.</summary>
public static class Optimal
{
    /// <summary>
    /// The damped forward-backward sweep, with a rule of order 4 in time. It stops when the controls settle to the tolerance.
    /// </summary>
    /// <param name="times">The step, or the mesh.</param>
    /// <param name="damping">The share of the new controls that each sweep takes, above 0 and at most 1.</param>
    /// <param name="maxSweeps">Where to give up.</param>
    public static ControlPart Sweep(TimeMesh times, double damping = 0.5, int maxSweeps = 2000)
    {
        ArgumentNullException.ThrowIfNull(times);
        return new ForwardBackwardSweep(times, damping == 1 ? 1 : Require.Share(damping), Require.AtLeast(1, maxSweeps));
    }

    /// <summary>One polynomial in space and time for each function, collocated at the zeros of a Jacobi polynomial.</summary>
    /// <param name="spaceDegree">The degree in space of a state of order 2, from 3 to 24.</param>
    /// <param name="timeDegree">The degree in time of a control, from 1 to 22.</param>
    /// <param name="p">The power of <c>1 - z</c> in the polynomial's weight on [0, 1], from -1/2 to 1.</param>
    /// <param name="q">The power of <c>z</c>.</param>
    public static ControlPart JacobiCollocation(int spaceDegree, int timeDegree, double p = 0, double q = 0) =>
        p is >= -0.5 and <= 1 && q is >= -0.5 and <= 1
        ? new JacobiCollocation(Require.Between(3, 24, spaceDegree), Require.Between(1, 22, timeDegree), p, q)
        : throw new ArgumentOutOfRangeException(nameof(p),
            "Both powers must be from -1/2 to 1, where the quadrature weights are positive.");
}
