using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;

namespace PdeDsl.Studies.Sweeps;

/// <summary>
/// The finished points of a sweep, a line each with its own checksum. A line is handed to the system at once, so a killed process
/// loses none. A line that is torn or damaged is passed over, and its point is solved again.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const string Mark = "PdeDsl sweep journal ";
    private const string Version = "1 ";

    private readonly FileStream _file;
    private readonly Stopwatch _sinceSync = Stopwatch.StartNew();

    /// <summary>Opens or starts a journal, which no other process may have open, and fills in the outcomes that it holds.</summary>
    public Journal(string path, string fingerprint, Outcome?[] outcomes)
    {
        _file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        try
        {
            Load(path, Mark + Version + fingerprint, outcomes);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public void Append(Outcome outcome)
    {
        string line = outcome.ToLine();

        // The line break comes first, so that a torn line never swallows the next.
        _file.Write(Encoding.ASCII.GetBytes($"\n{Checksum(line)} {line}"));
        if (_sinceSync.Elapsed.TotalSeconds > 2)
        {
            _file.Flush(flushToDisk: true);
            _sinceSync.Restart();
        }
    }

    public void Dispose() => _file.Dispose();

    private static string Checksum(string line) => Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(line)).AsSpan(0, 4));

    private void Load(string path, string header, Outcome?[] outcomes)
    {
        using StreamReader reader = new(_file, Encoding.ASCII, detectEncodingFromByteOrderMarks: false, 1 << 16, leaveOpen: true);
        string first = reader.ReadLine() ?? "";
        if (_file.Length == first.Length && header.StartsWith(first, StringComparison.Ordinal))
        {
            _file.Write(Encoding.ASCII.GetBytes(header[first.Length..]));
            return;
        }

        if (first != header)
        {
            throw new InvalidDataException(
                !first.StartsWith(Mark, StringComparison.Ordinal)
                    ? $"{path} is not the journal of a sweep, and was left as it is. Choose another file."
                : !first.StartsWith(Mark + Version, StringComparison.Ordinal)
                    ? $"{path} is of a newer version than this PdeDsl reads. Update the package."
                : $"{path} is the journal of a sweep with another problem, other points or other measures. Delete it, or choose another file.");
        }

        while (reader.ReadLine() is { } line)
        {
            if (line.Split(' ', 2) is [var checksum, var content] && checksum == Checksum(content) && Outcome.Parse(content) is var outcome
                && (uint)outcome.Index < outcomes.Length)
            {
                outcomes[outcome.Index] = outcome;
            }
        }
    }
}
