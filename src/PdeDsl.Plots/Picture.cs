using System.Text;
using PdeDsl.Files;
using ScottPlot;

namespace PdeDsl.Plots;

/// <summary>A drawing that can be changed and saved. It needs no display.</summary>
public sealed class Picture : IDisposable
{
    /// <summary>Without fontconfig, Linux offers whichever font it finds first, which is often one with serifs.</summary>
    static Picture()
    {
        if (Fonts.Default.Contains("Serif", StringComparison.Ordinal)
            && SkiaSharp.SKFontManager.Default.FontFamilies.Contains(Fonts.Default.Replace("Serif", "Sans")))
        {
            Fonts.Default = Fonts.Default.Replace("Serif", "Sans");
        }
    }

    internal Picture(string title, string horizontal, string vertical)
    {
        Plot.Title(title);
        Plot.XLabel(horizontal);
        Plot.YLabel(vertical);
        Plot.Axes.Bottom.TickGenerator = Ticks.Plain();
        Plot.Axes.Left.TickGenerator = Ticks.Plain();
    }

    /// <summary>The ScottPlot object, to change as you like.</summary>
    public Plot Plot { get; } = new();

    /// <summary>Saves the picture. An old file stays whole until the new one is.</summary>
    /// <param name="path">The file, whose extension is <c>.png</c> or <c>.svg</c>.</param>
    /// <param name="width">The width in pixels.</param>
    /// <param name="height">The height in pixels.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="InvalidOperationException">The machine has no font.</exception>
    public void Save(string path, int width = 800, int height = 500)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 100);
        ArgumentOutOfRangeException.ThrowIfLessThan(height, 100);
        if (SkiaSharp.SKTypeface.Default.GlyphCount == 0)
        {
            throw new InvalidOperationException(
                "This machine has no font, so the picture would have no labels. Install one, such as Debian's fonts-dejavu-core.");
        }

        byte[] bytes = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PNG" => Plot.GetImageBytes(width, height, ImageFormat.Png),
            ".SVG" => Encoding.UTF8.GetBytes(Plot.GetSvgXml(width, height)),
            _ => throw new ArgumentException($"{path} must end in .png or .svg.", nameof(path)),
        };
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    /// <summary>Frees the ScottPlot object.</summary>
    public void Dispose() => Plot.Dispose();

    /// <summary>The colour of one of several ordered curves. The palest end of the map is left out, since it is faint on white.</summary>
    internal static Color Ordered(int index, int count) =>
        new ScottPlot.Colormaps.Viridis().GetColor(0.88 * index / Math.Max(count - 1, 1));

    internal ScottPlot.Plottables.Scatter Curve(IEnumerable<double> x, IEnumerable<double> y, string label, Color? color = null)
    {
        ScottPlot.Plottables.Scatter curve = Plot.Add.ScatterLine(x.ToArray(), y.ToArray(), color);
        (curve.LineWidth, curve.LegendText) = (2, label);
        return curve;
    }

    internal ScottPlot.Plottables.Scatter Dots(IEnumerable<double> x, IEnumerable<double> y, string label, Color color, float size = 7)
    {
        ScottPlot.Plottables.Scatter dots = Plot.Add.ScatterPoints(x.ToArray(), y.ToArray(), color);
        (dots.MarkerSize, dots.LegendText) = (size, label);
        return dots;
    }

    /// <summary>Puts the legend beside the curves, where it hides none.</summary>
    internal Picture WithLegend()
    {
        Plot.ShowLegend(Edge.Right);
        (Plot.Legend.OutlineWidth, Plot.Legend.ShadowColor) = (0, Colors.Transparent);
        return this;
    }
}
