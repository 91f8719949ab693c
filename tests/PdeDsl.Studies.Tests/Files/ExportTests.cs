using System.Globalization;

namespace PdeDsl.Studies.Tests.Files;

public sealed class ExportTests : IDisposable
{
    private const string Python = "/usr/bin/python3";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Csv_round_trips_in_any_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        var samples = new Rod().Solve(1).Sample(["u", "flux"], [0.1, 2]);
        samples.SaveCsv(_files["a.csv"]);
        Assert.Equal(samples.ToArray("flux"), Measurements.Read(_files["a.csv"])["flux"]);
    }

    [Fact]
    public void Text_is_not_left_as_a_formula() => Assert.Equal(
        "'@a,b\n\"'=HYPERLINK(\"\"x\"\")\",-1.5\n", new Table([new("@a"), new("b")], [["=HYPERLINK(\"x\")", -1.5]]).ToCsv());

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_no_other()
    {
        File.WriteAllText(_files["a.csv"], "old");
        Assert.Contains("is as it was",
            Assert.Throws<IOException>(() => new Table([new("a")], [[new FullDisk()]]).SaveCsv(_files["a.csv"])).Message);
        Assert.Equal("old", File.ReadAllText(_files["a.csv"]));
        Assert.Equal(["a.csv"], _files.Names);
    }

    [WithReaders]
    public void Other_programs_read_the_same_numbers()
    {
        double[] places = [-1, -0.5, 0, 0.5, 1];
        var samples = new Disc().Solve(1, 1e-3).Sample(null, places, places, [0.25, 1]);
        samples.SaveCsv(_files["a.csv"]);
        samples.SaveHdf5(_files["a.h5"]);
        samples.SaveVtk(_files["a.vtu"]);
        samples.SaveVtk(_files["a&b.pvd"]);
        samples.SaveVtk(_files["a&b.pvd"]);
        var (code, output) = Programs.Run(Python, "-c", """
            import csv, os, sys, h5py, meshio, numpy as np, xml.etree.ElementTree as xml
            os.chdir(sys.argv[1])
            rows = np.array([[float(row[name]) for name in "xytu"] for row in csv.DictReader(open("a.csv"))])
            assert np.allclose(rows[:, 3], rows[:, 0]**2 + rows[:, 1] + 2*rows[:, 2], atol=1e-3)
            table = h5py.File("a.h5")
            assert table["u"].shape == (2, 5, 5) and list(table["t"]) == [0.25, 1] and table["u"][1, 2, 3] in rows[:, 3]
            assert (table["u"][:][~np.isnan(table["u"][:])] == rows[:, 3]).all()
            grid = meshio.read("a.vtu")
            assert (grid.points == rows[:, :3]).all() and (grid.point_data["u"] == rows[:, 3]).all()
            frames = list(xml.parse("a&b.pvd").iter("DataSet"))
            last = meshio.read(frames[1].get("file"))
            assert frames[0].get("timestep") == "0.25" and (last.point_data["u"] == rows[13:, 3]).all()
            print(len(rows), len(grid.cells_dict["hexahedron"]), len(last.cells_dict["quad"]), len(os.listdir("a&b.frames")))
            """, _files[""]);
        Assert.Equal((0, "26 4 4 2"), (code, output.Trim()));
    }

    private sealed class FullDisk
    {
        public override string ToString() => throw new IOException("No space left on device");
    }

    private sealed class WithReadersAttribute : FactAttribute
    {
        public WithReadersAttribute() =>
            Skip = Programs.Succeeds(Python, "-c", "import h5py, meshio") ? null : "This needs Debian's python3-h5py and python3-meshio.";
    }
}
