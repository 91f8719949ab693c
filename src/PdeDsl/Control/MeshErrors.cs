using PdeDsl.CompilerServices;
using PdeDsl.Elements;
using PdeDsl.Numbers;

namespace PdeDsl.Control;

/// <summary>Measures the errors of the states and controls, in the units of the tolerance.</summary>
internal static class MeshErrors
{
    /// <summary>For each element along an axis, the size of the last two Legendre coefficients of any state or control.</summary>
    public static double[] Tails(ControlTrajectory answer, int axis)
    {
        (Transcription space, AxisMesh mesh) = (answer.Space, answer.Space.Meshes[axis]);
        double[] tails = new double[mesh.Count];
        foreach ((int variable, double scale) in Scales(answer).Where(one => space.Bases[one.Variable][axis].Order >= 0))
        {
            int count = space.Bases[variable][axis].Width;
            AxisMesh rule = AxisMesh.Gauss(mesh.Nodes, count);
            (double[] along, double[] across) = (Places(rule), Places(space.Meshes[1 - axis], space.Bases[variable][1 - axis].Order));
            double[] samples = space.Sample(answer.Values, variable, axis == 0 ? along : across, axis == 0 ? across : along);
            double[][] legendre = Array.ConvertAll(rule.Points, point => LegendreAt(point, count));
            for (int i = 0; i < mesh.Count * across.Length; i++)
            {
                (int element, int line) = Math.DivRem(i, across.Length);
                (double last, double before, double least) = (0, 0, double.PositiveInfinity);
                for (int point = 0; point < count; point++)
                {
                    int at = (element * count) + point;
                    double value = samples[axis == 0 ? (line * along.Length) + at : (at * across.Length) + line];
                    (last, before) = (last + (rule.Weights[point] * legendre[point][^1] * value),
                        before + (rule.Weights[point] * legendre[point][^2] * value));
                    least = Math.Min(least, Math.Abs(value));
                }

                tails[element] = Math.Max(tails[element], (count - 0.5) * (Math.Abs(last) + (0.1 * Math.Abs(before))) / (least + scale));
            }
        }

        return tails;
    }

    /// <summary>
    /// For each element of the first answer along each axis, the largest difference from the second. It looks at the elements' ends too.
    /// </summary>
    /// <remarks>
    /// Both answers miss a kink that lies between a node and the nearest point. It shows as a jump at the node, so that counts too.
    /// </remarks>
    public static double[][] Differences(ControlTrajectory coarse, ControlTrajectory fine)
    {
        double[][] largest = Array.ConvertAll(coarse.Space.Meshes, static mesh => new double[mesh.Count]);
        foreach ((int variable, double scale) in Scales(fine))
        {
            double[][] at = [.. fine.Space.Meshes.Select((mesh, axis) =>
                Places(mesh with { Points = [-1 + 1e-9, .. mesh.Points, 1 - 1e-9] }, fine.Space.Bases[variable][axis].Order))];
            (double[] values, double[] others) =
                (fine.Space.Sample(fine.Values, variable, at[0], at[1]), coarse.Space.Sample(coarse.Values, variable, at[0], at[1]));
            (double low, double high) = (fine.Space.Program.LowerOf(fine.Space.Variables[variable]),
                fine.Space.Program.UpperOf(fine.Space.Variables[variable]));
            for (int i = 0; i < 2 * values.Length; i++)
            {
                (int point, int axis) = Math.DivRem(i, 2);
                double difference = Math.Abs(Math.Clamp(values[point], low, high) - Math.Clamp(others[point], low,
                    high)) / (Math.Abs(values[point]) + scale);
                (int index, int stride) = axis == 0 ? (point % at[0].Length, 1) : (point / at[0].Length, at[0].Length);
                if (Across(fine.Space, axis, index, at[axis].Length) is int side and not 0)
                {
                    double jump = Math.Clamp(values[point], low, high) - Math.Clamp(values[point + (side * stride)], low, high);
                    difference = Math.Max(difference, Math.Abs(jump) / (Math.Abs(values[point]) + scale));
                }

                ref double known = ref largest[axis][coarse.Space.Meshes[axis].Locate(at[axis][index])];
                known = fine.Space.Bases[variable][axis].Order < 0 ? known : Math.Max(known, difference);
            }
        }

        return largest;
    }

    /// <summary>For a sample at an element's end, the way to its twin across the node; 0 elsewhere, and where the data may jump.</summary>
    private static int Across(Transcription space, int axis, int index, int count)
    {
        AxisMesh mesh = space.Meshes[axis];
        (int element, int point) = Math.DivRem(index, mesh.Points.Length + 2);
        int side = point == 0 ? -1 : point == mesh.Points.Length + 1 ? 1 : 0;
        return side == 0 || index + side < 0 || index + side >= count
            || space.Program.Breaks(axis).Contains(mesh.Nodes[element + Math.Max(side, 0)]) ? 0 : side;
    }

    private static double[] LegendreAt(double point, int count)
    {
        double[] values = new double[count];
        Legendre.Values(point, 0, values);
        return values;
    }

    private static double[] Places(AxisMesh mesh, int order = 0) =>
        order < 0 ? [mesh.Nodes[0]] : [.. Enumerable.Range(0, mesh.Count)
            .SelectMany(element => mesh.Points.Select(point => mesh.At(element, point)))];

    /// <summary>The <c>s</c> of each state and control. One that is only the others' rounding counts as zero.</summary>
    private static List<(int Variable, double Scale)> Scales(ControlTrajectory answer)
    {
        (Transcription space, UnknownInfo[] unknowns) = (answer.Space, answer.Space.Program.Context.Shape.Unknowns);
        List<(int Variable, string Name, double Size)> sizes =
            [.. space.Variables.Index().Where(static pair => pair.Item.Unknown >= 0).Select(pair => (
            pair.Index, unknowns[pair.Item.Unknown].Name,
            Spans.Largest(space.Sample(answer.Values, pair.Index, Places(space.Meshes[0], pair.Item.SpaceOrder),
                Places(space.Meshes[1], pair.Item.TimeOrder)))))];
        double noise = 1e-11 * Math.Min(sizes.Max(static one => one.Size), 1);
        return sizes.ConvertAll(one => (one.Variable, sizes.Where(other => other.Name == one.Name)
            .Max(static other => other.Size) is var size && size > noise ? Math.Min(size, 1) : 1));
    }
}
