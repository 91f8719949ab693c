using System.Collections.Concurrent;
using static System.FormattableString;

namespace PdeDsl.Studies.Sweeps;

/// <summary>One run of a sweep, as its runner sees it. Any process measures; only the leader begins, records and ends.</summary>
internal sealed class SweepJob(string fingerprint, int count, int columns, SweepOptions options, Func<int, double[]> measure) : IDisposable
{
    private readonly Lock _gate = new();
    private Journal? _journal;
    private int _finished;
    private volatile bool _isBroken;

    public string Fingerprint => fingerprint;

    public int Columns => columns;

    public Outcome?[] Outcomes { get; private set; } = [];

    /// <summary>Whether no more points should be started.</summary>
    public bool IsStopping => _isBroken || options.CancellationToken.IsCancellationRequested;

    /// <summary>Reads the journal, and returns the points that are left.</summary>
    public ConcurrentQueue<int> Begin()
    {
        Outcomes = new Outcome?[count];
        _journal = options.Journal is { } path ? new(path, fingerprint, Outcomes) : null;
        _finished = Outcomes.Count(static outcome => outcome is not null);
        options.Progress?.Report(_finished);
        return new(Enumerable.Range(0, count).Where(index => Outcomes[index] is null));
    }

    /// <summary>Null if the point was cut off by the sweep's cancellation.</summary>
    public Outcome? Measure(int index)
    {
        try
        {
            double[] values = measure(index);
            return values.Length == columns ? new(index, [.. values], null)
                : new(index, [], Invariant($"The measure gave {values.Length} numbers for {columns} names."));
        }
        catch (Exception failure)
        {
            return failure is OperationCanceledException && options.CancellationToken.IsCancellationRequested ? null
                : new(index, [], failure.Message[..Math.Min(failure.Message.Length, Outcome.LongestFailure)]);
        }
    }

    public void Record(Outcome outcome)
    {
        lock (_gate)
        {
            try
            {
                _journal?.Append(outcome);
                Outcomes[outcome.Index] = outcome;
                _finished++;
                options.Progress?.Report(_finished);
            }
            catch
            {
                // The other threads must not go on with points that cannot be kept.
                _isBroken = true;
                throw;
            }
        }
    }

    /// <summary>Starts a thread that measures and records points until none is left.</summary>
    public Task WorkThrough(ConcurrentQueue<int> pending) => Task.Factory.StartNew(
        () =>
        {
            while (!IsStopping && pending.TryDequeue(out int index) && Measure(index) is { } outcome)
            {
                Record(outcome);
            }
        },
        CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void End()
    {
        if (_finished < count)
        {
            throw new OperationCanceledException(Invariant($"The sweep was stopped after {_finished} of {count} points."),
                options.CancellationToken);
        }
    }

    public void Dispose() => _journal?.Dispose();
}
