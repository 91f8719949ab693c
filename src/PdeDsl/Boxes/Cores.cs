using System.Runtime.ExceptionServices;

namespace PdeDsl.Boxes;

/// <summary>
/// Spreads a large loop over the cores. How it is cut depends on its size alone, so the result does not depend on the cores.
/// </summary>
internal static class Cores
{
    private const long WorkPerPiece = 1 << 17;
    private const int MostPieces = 128;

    /// <summary>Calls the body with the start and the end of each piece.</summary>
    /// <param name="count">The number of items.</param>
    /// <param name="work">About how many operations each takes.</param>
    /// <param name="body">What to do with a run of items.</param>
    public static void For(int count, long work, Action<int, int> body)
    {
        int pieces = Pieces(count, work);
        if (pieces == 1)
        {
            body(0, count);
        }
        else
        {
            Spread(count, pieces, body);
        }
    }

    /// <summary>Adds up what the body returns for each piece, always in the same order.</summary>
    public static double Sum(int count, long work, Func<int, int, double> body)
    {
        int pieces = Pieces(count, work);
        return pieces == 1 ? body(0, count) : SpreadSum(count, pieces, body);
    }

    // Waking another thread costs more than a few pieces do.
    private static int Pieces(int count, long work) =>
        count * work < 8 * WorkPerPiece ? 1 : (int)Math.Min(Math.Min(count * work / WorkPerPiece, MostPieces), count);

    private static int Start(int piece, int count, int pieces) => (int)((long)piece * count / pieces);

    private static void Spread(int count, int pieces, Action<int, int> body) =>
        Run(pieces, piece => body(Start(piece, count, pieces), Start(piece + 1, count, pieces)));

    private static double SpreadSum(int count, int pieces, Func<int, int, double> body)
    {
        double[] sums = new double[pieces];
        Run(pieces, piece => sums[piece] = body(Start(piece, count, pieces), Start(piece + 1, count, pieces)));
        return sums.Sum();
    }

    private static void Run(int pieces, Action<int> body)
    {
        try
        {
            Parallel.For(0, pieces, new() { TaskScheduler = TaskScheduler.Current, MaxDegreeOfParallelism = Environment.ProcessorCount },
                body);
        }
        catch (AggregateException several)
        {
            ExceptionDispatchInfo.Throw(several.InnerExceptions[0]);
        }
    }
}
