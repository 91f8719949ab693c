using System.Globalization;

namespace PdeDsl.Studies.Tests;

public class TableTests
{
    private static readonly Table Sample = new([new("name"), new("error", "0.00e+00")], [["a_1, \"b\"", 0.0012345], ["|u|", null]]);

    [Fact]
    public void Text_is_aligned() => Assert.Equal("name         error\na_1, \"b\"  1.23e-03\n|u|\n", Sample.ToString());

    [Fact]
    public void Markdown_escapes_its_marks() =>
        Assert.Equal("| name | error |\n|---|---:|\n| a\\_1, \"b\" | 1.23e-03 |\n| \\|u\\| |  |\n", Sample.ToMarkdown());

    [Fact]
    public void Latex_sets_powers_of_ten() => Assert.Equal(
        """
        \begin{tabular}{lr}
        \hline
        name & error \\
        \hline
        a\_1, "b" & $1.23\times10^{-3}$ \\
        $|$u$|$ &  \\
        \hline
        \end{tabular}

        """,
        Sample.ToLatex());

    [Fact]
    public void Csv_keeps_every_digit_in_any_culture()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = "," } };
        string csv = Sample.ToCsv();
        CultureInfo.CurrentCulture = before;
        Assert.Equal("name,error\n\"a_1, \"\"b\"\"\",0.0012345\n|u|,\n", csv);
    }

    [Fact]
    public void A_ragged_row_is_refused() => Assert.Throws<ArgumentException>(() => new Table([new("a")], [[1, 2]]));
}
