using PureHDF;

namespace PdeDsl.Files;

/// <summary>Writes samples as HDF5.</summary>
internal static class Hdf5Export
{
    public static void Write(Samples samples, string path)
    {
        H5File file = [];
        ulong[] sizes = samples.Axes.Count == 0 ? [1] : [.. samples.Axes.Reverse().Select(static axis => (ulong)axis.Count)];
        foreach ((string name, IReadOnlyList<double> places) in samples.AxisNames.Zip(samples.Axes))
        {
            file[name] = places.ToArray();
        }

        foreach ((string name, double[] values) in samples.Names.Zip(samples.Values))
        {
            file[name] = new H5Dataset(values,
                fileDims: sizes)
            { Attributes = { ["axes"] = string.Join(",", samples.AxisNames.Reverse()) } };
        }

        AtomicFile.Write(path, stream => file.Write(stream));
    }
}
