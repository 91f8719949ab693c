using System.Xml.Linq;
using PdeDsl.Studies;
using ScottPlot.Plottables;

namespace PdeDsl.Plots.Tests;

public sealed partial class PictureTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Profiles_carry_the_users_names_and_values()
    {
        using var picture = new Rod().Solve(1).Plot();
        var last = picture.Plot.GetPlottables<Scatter>().Last();
        Assert.Equal(("z", "θ", "t = 1"), (picture.Plot.Axes.Bottom.Label.Text, picture.Plot.Axes.Left.Label.Text, last.LegendText));
        Assert.All(last.Data.GetScatterPoints(), point => Assert.Equal(Math.Exp(-1) * Math.Sin(point.X), point.Y, 1e-6));
    }

    [Fact]
    public void A_field_is_drawn_the_right_way_up_and_only_in_its_region()
    {
        using var picture = new Disc().Solve(1e-3).Plot();
        picture.Save(_files["a.png"], 600, 500);
        using var image = SkiaSharp.SKBitmap.Decode(_files["a.png"]);
        SkiaSharp.SKColor At(double x, double y) => picture.Plot.GetPixel(new ScottPlot.Coordinates(x, y)) is var pixel
            ? image.GetPixel((int)pixel.X, (int)pixel.Y) : default;
        Assert.True(At(0, 0.9).Green > At(0.9, 0).Green && At(0.9, 0).Green > At(-0.9, 0).Green && At(-0.9, 0).Green > At(0, -0.9).Green);
        Assert.Equal(SkiaSharp.SKColors.White, At(0.9, 0.9));
    }

    [Fact]
    public void Text_stays_text_in_svg()
    {
        using var picture = new Rod().Solve(1).PlotMap();
        picture.Plot.Title("<script>a & b</script>");
        picture.Save(_files["a.svg"]);
        var document = XDocument.Load(_files["a.svg"]);
        Assert.Contains(document.Descendants(), element => element.Name.LocalName == "text"
            && element.Value.Trim() == "<script>a & b</script>");
        Assert.Contains(document.Descendants(), element => element.Name.LocalName == "image");
    }

    [Fact]
    public void A_branch_is_dashed_where_it_is_unstable()
    {
        using var picture = Study.FollowBranch(new Fold(), Fold.Parameters.R, -1).Plot();
        var dashed = picture.Plot.GetPlottables<Scatter>().Single(curve => curve.LegendText == "unstable");
        Assert.All(dashed.Data.GetScatterPoints(), point => Assert.Equal(-Math.Sqrt(Math.Abs(point.X)), point.Y, 1e-5));
    }

    [Fact]
    public void What_does_not_suit_is_refused()
    {
        Assert.Contains("does not suit", Assert.Throws<ArgumentException>(() => new Rod().Solve(1).PlotField()).Message);
        Assert.Contains(".png or .svg", Assert.Throws<ArgumentException>(() => new Fold().Solve(1).Plot().Save(_files["a.jpg"])).Message);
    }

    [Equation("θ_t = θ_zz"), Domain("z in [0, pi]"), Initial("θ = sin(z)"), Boundary("θ = 0")]
    private sealed partial class Rod;

    [Equation("laplacian(u) = 0"), Domain("x in [-1, 1]"), Domain("y in [-1, 1]"), Region("x^2 + y^2 <= 1"), Boundary("u = x + 3*y")]
    private sealed partial class Disc;

    [Equation("y' = r - y^2"), Initial("y = 1")]
    private sealed partial class Fold(double r = 1);
}
