using System.Text;

namespace PdeDsl.Tests.Tables;

public partial class MeasurementTests
{
    [Theory]
    [InlineData("t,u\n0.5,1.25\n2,-3e-2\n")]
    [InlineData("t;u\r\n0,5;1,25\r\n2;-0,03")]
    [InlineData("U\tT\r1,25\t0,5\r-3E-2\t2\r")]
    [InlineData("Run 7, cold\n\nt (s),note,u [mol/l]\n0.5,\"a, b\",1.25\n,,\n2,,-0.03\n\n")]
    [InlineData("t,u\n\"0,5\",\"1,25\"\n2,\"-0,03\"")]
    public void Every_spelling_gives_the_same_numbers(string text)
    {
        var data = Measurements.Parse(text);
        Assert.Equal([0.5, 2], data["t"]);
        Assert.Equal([1.25, -0.03], data["u"]);
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void Every_encoding_gives_the_same_text(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        using MemoryStream bytes = new([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("t,u (°C)\n1,2.5\n")]);
        var column = Measurements.Read(bytes, "a.csv")["u"];
        Assert.Equal(("°C", 2.5), (column.Unit, column[0]));
    }

    [Fact]
    public void An_empty_cell_is_missing_and_counted()
    {
        var column = Measurements.Parse("t,u\n1,\n2,4\n3,#N/A")["u"];
        Assert.Equal([double.NaN, 4, double.NaN], column);
        Assert.Equal(2, column.Missing);
    }

    [Theory]
    [InlineData("t,u\n1,2\n2,abc\n3,4", 3)]
    [InlineData("t,u\n1,2\n2,3,5\n3,4", 3)]
    [InlineData("t;u\n1;2,5\n2;3.5\n3;4", 3)]
    [InlineData("t,u,u\n1,2,3", 1)]
    [InlineData("t,u\n1,2\n2,1e999", 3)]
    public void What_is_unclear_is_refused_with_its_line(string text, int line) =>
        Assert.Equal(line, Assert.Throws<MeasurementException>(() => Measurements.Parse(text)["u"]).Line);

    [Fact]
    public void A_million_rows_are_read()
    {
        var data = Measurements.Parse("t;u\n" + string.Concat(Enumerable.Range(0, 1_000_000).Select(row => $"{row};{row},5\n")));
        Assert.Equal(0.5e12, data["u"].Sum());
    }

    [Fact]
    public void An_equation_calls_a_table_and_stops_where_it_ends()
    {
        Fed problem = new(Measurements.Parse("t,q\n2,4\n0,0\n1,2\n1.5,").ToCurve("t", "q"));
        Assert.Equal(4, problem.Solve(2, 1e-9).Y(2), 1e-8);
        Assert.Contains("feed(t)", Assert.Throws<SolveException>(() => problem.Solve(3)).Message);
        Assert.Equal(3, Assert.Throws<MeasurementException>(() => Measurements.Parse("t,q\n1,2\n1,3").ToCurve("t", "q")).Line);
    }

    [Equation("y' = feed(t)"), Initial("y = 0")]
    private sealed partial class Fed(Curve feed);
}
