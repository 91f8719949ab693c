using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Numbers;
using static System.FormattableString;

namespace PdeDsl.Stability;

/// <summary>Eigenvalues at an equilibrium, by Arnoldi's method on an inverse.</summary>
internal static class Spectrum
{
    private const int MostHalvings = 7;

    /// <summary>The rightmost eigenvalues, with the mesh halved until they settle.</summary>
    public static Complex[] Leading(RestSystem system, MeshValues state, int count, double tolerance) =>
        Settled(system, state, tolerance, "The eigenvalues do", finer => OnMesh(system, finer, count));

    /// <summary>The rightmost eigenvalues on the state's own mesh.</summary>
    public static Complex[] OnMesh(RestSystem system, MeshValues state, int count)
    {
        // A shift to the right of them, and of their size, gives them all a like relative accuracy.
        Complex[] rough = Near(system, state, count, 0.7319);
        double largest = rough.Max(static value => value.Magnitude);
        double size = Math.Sqrt(largest * Math.Max(rough.Min(static value => value.Magnitude), 1e-6 * largest));
        return size > 0 ? Near(system, state, count, Math.Max(rough[0].Real, 0) + (0.7319 * size)) : rough;
    }

    private static Complex[] Near(RestSystem system, MeshValues state, int count, double shift)
    {
        Require(system.Linearise(state, shift));
        int dimension = state.Mesh.Count == 0 ? state.Values.Length : Math.Min(state.Values.Length, Math.Max(60, 8 * count));
        Complex[] inverses = Arnoldi(state.Values.Length, dimension, vector => system.Solve(system.Apply(null, vector)));

        // Constraints have infinite eigenvalues, which rounding brings back as huge ones, and a mesh resolves only its nearer modes.
        double least = inverses[0].Magnitude * (state.Mesh.Count == 0 ? 1e-13 : 1e-6);
        Complex[] found = [.. inverses.Take(state.Mesh.Count == 0 ? dimension : Math.Max(dimension / 3, 1))
            .Where(inverse => inverse.Magnitude > least)
            .Select(inverse => shift - (1 / inverse)).OrderByDescending(static value => value.Real)
            .ThenByDescending(static value => value.Imaginary)];
        Require(found.Length > 0);
        return found[..Math.Min(count, found.Length)];
    }

    /// <summary>
    /// The spectral radius of the next-generation operator (van den Driessche and Watmough, 2002). The new infections are what the
    /// linearisation loses in the model without transmission.
    /// </summary>
    public static double ReproductionNumber(RestSystem system, Model without, MeshValues state, double tolerance)
    {
        using RestSystem removal = new(without, system.Layout);
        return Settled(system, state, tolerance, "The reproduction number does", finer =>
        {
            // The tiny shift keeps a conserved compartment from making the matrix singular.
            Require(system.Linearise(finer) && removal.Linearise(finer, 1e-100));
            ValueOwner[] owners = system.Layout.Owners(finer.Mesh);
            bool[] infects = [.. without.Shape.Unknowns.Select((_, unknown) =>
                Births([.. owners.Select((owner, i) => owner.Unknown == unknown ? 2 + Math.Sin(i) : 0)]).AsSpan().ContainsAnyExcept(0.0))];
            return [Arnoldi(owners.Length, Math.Min(owners.Length, 60), vector =>
                [.. removal.Solve(Births(vector)).Select((value, i) => infects[owners[i].Unknown] ? value : 0)])[0].Magnitude];
        })[0].Real;

        double[] Births(double[] infected) =>
            [.. removal.Apply(infected, null).Zip(system.Apply(infected, null), static (lost, net) => lost - net)];
    }

    private static Complex[] Settled(RestSystem system, MeshValues state, double tolerance, string subject,
        Func<MeshValues, Complex[]> find)
    {
        (Complex[] found, double change) = (find(state), 0);
        for (int round = 0; state.Mesh.Count > 0; round++)
        {
            (Complex[] coarse, found) = (found, find(state = system.Halved(state)));
            double size = found.Max(static value => value.Magnitude);
            change = coarse.Length < found.Length ? 1
                : found.Max(value => coarse.SelectMany(static other => new[] { other, Complex.Conjugate(other) })
                    .Min(other => (value - other).Magnitude)
                    / (value.Magnitude + Math.Min(size, 1) + double.Epsilon));
            if (change <= Math.Max(tolerance, 1e-9))
            {
                break;
            }

            if (round == MostHalvings)
            {
                throw new SolveException(FailureReason.ToleranceNotMet,
                    Invariant($"{subject} not settle: halving the mesh still makes a change of {change:G2}. Ask for fewer, or loosen the tolerance."));
            }
        }

        return found;
    }

    /// <summary>The Ritz values, largest first. They are all the eigenvalues if the dimension is the size.</summary>
    private static Complex[] Arnoldi(int size, int dimension, Func<double[], double[]> apply)
    {
        (Random random, List<double[]> basis) = (new(1), []);
        Matrix<double> projected = Matrix<double>.Build.Dense(dimension, dimension);
        double[] next = new double[size];
        for (int column = 0; column < dimension; column++)
        {
            while (!next.AsSpan().ContainsAnyExcept(0.0))
            {
                // The space so far is invariant, so the search goes on outside it.
                next = [.. next.Select(_ => random.NextDouble() - 0.5)];
                Orthonormalise(next, basis);
            }

            basis.Add(next);
            next = apply(next);
            Require(Spans.AllFinite(next));
            double[] shares = Orthonormalise(next, basis);
            projected.SetColumn(column, 0, Math.Min(shares.Length, dimension),
                CreateVector.Dense(shares[..Math.Min(shares.Length, dimension)]));
        }

        return [.. projected.Evd(Symmetricity.Asymmetric).EigenValues.OrderByDescending(static value => value.Magnitude)];
    }

    /// <summary>Returns the shares of the basis and then the length of the rest, which is cleared if it is only rounding.</summary>
    private static double[] Orthonormalise(double[] vector, List<double[]> basis)
    {
        (double[] shares, double before) = (new double[basis.Count + 1], Math.Sqrt(Spans.Dot(vector, vector)));
        for (int i = 0; i < 2 * basis.Count; i++)
        {
            double share = Spans.Dot(vector, basis[i % basis.Count]);
            shares[i % basis.Count] += share;
            Spans.AddScaled(vector, -share, basis[i % basis.Count]);
        }

        shares[^1] = Math.Sqrt(Spans.Dot(vector, vector)) is var length && length > 1e-15 * before ? length : 0;
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] = shares[^1] > 0 ? vector[i] / shares[^1] : 0;
        }

        return shares;
    }

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new SolveException(FailureReason.Singular,
                "The equations have no finite linearisation at this equilibrium. A root or a power may have an infinite slope there; smooth it.");
        }
    }
}
