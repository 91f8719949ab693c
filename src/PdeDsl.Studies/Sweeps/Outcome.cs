using System.Globalization;

namespace PdeDsl.Studies.Sweeps;

/// <summary>What one point gave. It is one line of text in a journal and in a message.</summary>
internal sealed record Outcome(int Index, double[] Values, string? Failure)
{
    public const int LongestFailure = 1000;

    /// <summary>The most bytes of a line. An escaped character takes up to nine.</summary>
    public static int LongestLine(int columns) => 32 + (32 * columns) + (9 * LongestFailure);

    public static Outcome Parse(string line) => line.Split(' ') switch
    {
        [var index, "failed", var reason] => new(int.Parse(index, CultureInfo.InvariantCulture), [], Uri.UnescapeDataString(reason)),
        var words => new(int.Parse(words[0], CultureInfo.InvariantCulture),
            [.. words.Skip(1).Select(static word => double.Parse(word, CultureInfo.InvariantCulture))], null),
    };

    public string ToLine() => string.Join(' ', [
        Index.ToString(CultureInfo.InvariantCulture),
        .. Failure is null ? Values.Select(static value => value.ToString(CultureInfo.InvariantCulture))
        : ["failed", Uri.EscapeDataString(Failure)]]);
}
