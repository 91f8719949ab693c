using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace PdeDsl.Mpi;

/// <summary>
/// The few calls of MPI that a sweep needs. Open MPI's handles are addresses of symbols, and MPICH's are fixed integers; both fit a
/// register. A message names its sender, so the two kinds of status are never read.
/// </summary>
internal sealed unsafe class World
{
    public const string LibraryVariable = "PDEDSL_MPI_LIBRARY";

    private const int Serialized = 2;

    private static readonly string[] OpenMpiNames = ["libmpi.so.40", "libmpi.40.dylib"];
    private static readonly string[] MpichNames = ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"];

    private readonly nint _library = Load();
    private readonly nint _world;
    private readonly nint _byte;
    private readonly nint _noStatus;
    private readonly int _anySource;
    private readonly delegate* unmanaged<byte*, int, nint, int, int, nint, int> _send;
    private readonly delegate* unmanaged<byte*, int, nint, int, int, nint, nint, int> _receive;
    private readonly delegate* unmanaged<int, int, nint, int*, nint, int> _probe;

    public World()
    {
        (_world, _byte, _noStatus, _anySource) = NativeLibrary.TryGetExport(_library, "ompi_mpi_comm_world", out nint world)
            ? (world, Find("ompi_mpi_byte"), 0, -1) : ((nint)0x44000000, (nint)0x4c00010d, 1, -2);
        _send = (delegate* unmanaged<byte*, int, nint, int, int, nint, int>)Find("MPI_Send");
        _receive = (delegate* unmanaged<byte*, int, nint, int, int, nint, nint, int>)Find("MPI_Recv");
        _probe = (delegate* unmanaged<int, int, nint, int*, nint, int>)Find("MPI_Iprobe");
        int provided, rank, size;
        Check(((delegate* unmanaged<nint, nint, int, int*, int>)Find("MPI_Init_thread"))(0, 0, Serialized, &provided));
        Check(((delegate* unmanaged<nint, int*, int>)Find("MPI_Comm_rank"))(_world, &rank));
        Check(((delegate* unmanaged<nint, int*, int>)Find("MPI_Comm_size"))(_world, &size));
        (Rank, Size) = (rank, size);
    }

    public int Rank { get; }

    public int Size { get; }

    public void Send(int rank, string text)
    {
        byte[] bytes = Encoding.ASCII.GetBytes(text + '\0');
        fixed (byte* start = bytes)
        {
            Check(_send(start, bytes.Length, _byte, rank, 0, _world));
        }
    }

    /// <summary>Waits for a message from any rank. MPI's own wait would spin on a core that a solve could use.</summary>
    public string Receive(byte[] buffer)
    {
        long since = Stopwatch.GetTimestamp();
        for (int arrived = 0; Check(_probe(_anySource, 0, _world, &arrived, _noStatus)) && arrived == 0;)
        {
            // It stays awake for longer than a nap lasts, or two ranks would keep missing each other.
            Thread.Sleep(Stopwatch.GetElapsedTime(since).TotalMilliseconds < 2 ? 0 : 1);
        }

        fixed (byte* start = buffer)
        {
            Check(_receive(start, buffer.Length, _byte, _anySource, 0, _world, _noStatus));
        }

        return Encoding.ASCII.GetString(buffer, 0, Array.IndexOf(buffer, (byte)0));
    }

    public void Leave() => Check(((delegate* unmanaged<int>)Find("MPI_Finalize"))());

    private static bool Check(int code) =>
        code == 0 ? true : throw new InvalidOperationException(FormattableString.Invariant($"MPI failed with the error code {code}."));

    private static nint Load()
    {
        string[] names = Environment.GetEnvironmentVariable(LibraryVariable) is [_, ..] chosen ? [chosen]
            : Environment.GetEnvironmentVariable("PMI_SIZE") is null ? [.. OpenMpiNames, .. MpichNames, "libmpi.so"]
                : [.. MpichNames, .. OpenMpiNames, "libmpi.so"];
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint library))
            {
                return library;
            }
        }

        throw new DllNotFoundException(
            $"This process is one of several ranks, and none of {string.Join(", ", names)} could be loaded. Load your MPI module, or set {LibraryVariable} to the library's path.");
    }

    private nint Find(string name) => NativeLibrary.GetExport(_library, name);
}
