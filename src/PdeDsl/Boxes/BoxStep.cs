using System.Runtime.CompilerServices;
using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.LinearAlgebra;

namespace PdeDsl.Boxes;

/// <summary>One stored step, as the Legendre coefficients of each field on each element.</summary>
/// <param name="End">When it ends.</param>
/// <param name="Meshes">Its meshes.</param>
/// <param name="Values">The coefficients at its end.</param>
/// <param name="History">For each of those, its Legendre coefficients of degrees 1 to 8 in time; null if nothing changes.</param>
internal sealed unsafe record BoxStep(double End, LineMesh[] Meshes, double[][] Values, double[][]? History)
{
    public Extent Extent { get; } = Extent.Of(Meshes, static mesh => mesh.Terms);

    public long Bytes => 8L * Extent.Count * Values.Length * (History is null ? 1 : 9);

    /// <summary>
    /// What each coefficient in time adds to the value at the end, or to a derivative, in a step that began at some time.
    /// </summary>
    public Octet TimeWeights(double start, double time, int derivative)
    {
        Span<double> values = stackalloc double[9];
        Legendre.Values(1 - (2 * (End - time) / (End - start)), derivative, values);
        return History is null
            ? default : Math.Pow(2 / (End - start), derivative) * (Octet.Load(values[1..]) - Octet.Fill(derivative == 0 ? 1 : 0));
    }

    [MethodImpl(Jit.Hot)]
    public double Read(Slot slot, ReadOnlySpan<double> place, Octet weights)
    {
        const int Room = MeshPlanner.MostTerms;
        Span<double> bases = stackalloc double[3 * Room];
        Span<int> first = [0, 0, 0];
        Span<int> counts = [1, 1, 1];
        bases[2 * Room] = 1;
        for (int axis = 0; axis < Meshes.Length; axis++)
        {
            int element = Meshes[axis].Basis(place[axis], slot.Along(axis), bases.Slice(axis * Room, Room));
            (first[axis], counts[axis]) = (Meshes[axis].FirstTerms[element], Meshes[axis].Pieces[element].Points + 2);
        }

        int last = Meshes.Length - 1;
        ReadOnlySpan<double> along = bases.Slice(last * Room, counts[last]);
        bool changes = Octet.Abs(weights).Sum() > 0;
        (double value, Octet history) = (0, default);
        fixed (double* values = Values[slot.Unknown], histories = History?[slot.Unknown])
        {
            for (int line = 0, rows = last == 2 ? counts[1] : 1; line < counts[0] * rows; line++)
            {
                (int i, int j) = Math.DivRem(line, rows);
                int start = ((first[0] + i) * Extent.Inner(0)) + (last == 2 ? (first[1] + j) * Extent.Z : 0) + first[last];
                double factor = bases[i] * (last == 2 ? bases[Room + j] : 1);
                double sum = 0;
                for (int k = 0; k < along.Length; k++)
                {
                    sum += along[k] * values[start + k];
                }

                value += factor * sum;
                for (int k = 0; changes && k < along.Length; k++)
                {
                    history = Octet.MultiplyAdd(factor * along[k], ((Octet*)histories)[start + k], history);
                }
            }
        }

        return (slot.TimeOrder == 0 ? value : 0) + (weights * history).Sum();
    }

    /// <summary>The matrices that give the values on the product of some places along each coordinate.</summary>
    public LineMatrix[] Sampling(LineMesh[] at) => [.. Meshes.Select((mesh, axis) => mesh.Sampling(at[axis].Places))];

    /// <summary>A field's values on such a product.</summary>
    [MethodImpl(Jit.Hot)]
    public double[] Sample(int field, LineMatrix[] sampling, Octet weights)
    {
        bool changes = Octet.Abs(weights).Sum() > 0;
        fixed (double* series = changes ? [.. Values[field]] : Values[field], history = History?[field])
        {
            for (int i = 0; changes && i < Extent.Count; i++)
            {
                series[i] += (weights * ((Octet*)history)[i]).Sum();
            }

            return Extent.Apply(sampling, series);
        }
    }

    /// <summary>The value of the largest size at the end.</summary>
    public (int Field, double Value, double[] Place) Peak()
    {
        (LineMatrix[] sampling, Extent points) = (Sampling(Meshes), Extent.Of(Meshes, static mesh => mesh.Count));
        (int field, double value, int point) = Enumerable.Range(0, Values.Length)
            .SelectMany(field => Sample(field, sampling, default).Select((value, point) => (field, value, point)))
                .MaxBy(static entry => Math.Abs(entry.value));
        return (field, value, [.. Meshes.Select((mesh, axis) => mesh.Places[points.IndexOf(point, axis)])]);
    }
}
