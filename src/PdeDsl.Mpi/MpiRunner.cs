using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.ExceptionServices;
using PdeDsl.Studies;
using PdeDsl.Studies.Sweeps;
using static System.FormattableString;

namespace PdeDsl.Mpi;

/// <summary>
/// Rank 0 hands out points as the others come free, and solves some itself on a second thread. A rank that answers is sent one more point,
/// or told to end once it has none left. Each holds a spare point, so that it never waits for a message.
/// </summary>
internal sealed class MpiRunner(World world) : SweepRunner
{
    private const string End = "end";
    private const string Ready = "ready";
    private const string Skipped = "skipped";

    private bool _hasLeft;

    public override bool IsLeader => world.Rank == 0;

    public override int Processes => world.Size;

    public override string ToString() => Invariant($"{world.Size} MPI ranks");

    internal override void Run(SweepJob job)
    {
        ObjectDisposedException.ThrowIf(_hasLeft, this);
        byte[] buffer = new byte[Outcome.LongestLine(job.Columns) + 1024];
        if (IsLeader)
        {
            Lead(job, buffer);
            return;
        }

        // A rank speaks only when spoken to, so nothing of its next sweep reaches a leader that is still in this one.
        world.Receive(buffer);
        world.Send(0, Invariant($"{world.Rank} {Ready} {job.Fingerprint}"));
        while (world.Receive(buffer) is not End and string index)
        {
            world.Send(0,
                Invariant($"{world.Rank} {(job.IsStopping ? null : job.Measure(int.Parse(index, CultureInfo.InvariantCulture)))?.ToLine() ?? Skipped}"));
        }
    }

    private protected override void Close()
    {
        if (!_hasLeft)
        {
            _hasLeft = true;
            world.Leave();
        }
    }

    private void Lead(SweepJob job, byte[] buffer)
    {
        // Whatever goes wrong here, the other ranks must still be told to end, or they would wait for ever.
        (ConcurrentQueue<int> pending, Exception? fault) = ([], null);
        void Try(Action action)
        {
            try
            {
                action();
            }
            catch (Exception failure)
            {
                fault ??= failure;
                pending.Clear();
            }
        }

        Try(() => pending = job.Begin());
        Task own = job.WorkThrough(pending);
        int[] held = new int[world.Size];
        for (int rank = 1; rank < world.Size; rank++)
        {
            world.Send(rank, Ready);
        }

        for (int active = world.Size - 1; active > 0;)
        {
            string[] message = world.Receive(buffer).Split(' ', 2);
            (int rank, string content) = (int.Parse(message[0], CultureInfo.InvariantCulture), message[1]);
            if (content.StartsWith(Ready, StringComparison.Ordinal))
            {
                Try(() => RequireSame(content == $"{Ready} {job.Fingerprint}", rank));
            }
            else
            {
                held[rank]--;
                Try(() => Record(job, content));
            }

            // Near the end a spare would wait behind a slow point while other ranks are idle.
            for (; held[rank] < (pending.Count > world.Size ? 2 : 1) && !job.IsStopping && pending.TryDequeue(out int index); held[rank]++)
            {
                world.Send(rank, index.ToString(CultureInfo.InvariantCulture));
            }

            if (held[rank] == 0)
            {
                world.Send(rank, End);
                active--;
            }
        }

        Try(own.GetAwaiter().GetResult);
        if (fault is not null)
        {
            ExceptionDispatchInfo.Throw(fault);
        }

        job.End();
    }

    private static void Record(SweepJob job, string content) =>
        job.Record(content == Skipped ? throw new OperationCanceledException("The sweep was stopped on another rank.")
            : Outcome.Parse(content));

    private static void RequireSame(bool isSame, int rank)
    {
        if (!isSame)
        {
            throw new InvalidOperationException(
                Invariant($"Rank {rank} runs another sweep than rank 0. Give every rank the same problem and points, and a fixed seed."));
        }
    }
}
