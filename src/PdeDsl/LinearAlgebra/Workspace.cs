using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PdeDsl.LinearAlgebra;

/// <summary>Pinned, aligned working memory for one pass, taken from the shared pool and given back all at once.</summary>
internal sealed unsafe class Workspace(long maxBytes) : IDisposable
{
    private const int Alignment = 64;
    private const int SmallestChunk = 1 << 16;

    // The pool would round such a block up and keep it, long after the grid that needed it has gone.
    private const int LargestPooled = 1 << 21;

    private readonly List<GCHandle> _chunks = [];
    private List<nint>? _blocks;
    private byte* _next;
    private byte* _end;

    /// <summary>The bytes handed out so far.</summary>
    public long Bytes { get; private set; }

    /// <summary>Memory for some values, not cleared.</summary>
    [MethodImpl(Jit.Hot)]
    public T* Allocate<T>(long count) where T : unmanaged
    {
        long bytes = ((count * sizeof(T)) + Alignment - 1) & -Alignment;
        Bytes += bytes;
        if (Bytes > maxBytes || bytes > Array.MaxLength - Alignment)
        {
            throw LimitPassed(Bytes, maxBytes);
        }

        if (bytes > LargestPooled)
        {
            (_blocks ??= []).Add((nint)NativeMemory.AlignedAlloc((nuint)bytes, Alignment));
            return (T*)_blocks[^1];
        }

        if (_end - _next < bytes)
        {
            byte[] chunk = ArrayPool<byte>.Shared.Rent((int)Math.Max(bytes + Alignment, SmallestChunk));
            _chunks.Add(GCHandle.Alloc(chunk, GCHandleType.Pinned));
            nint start = _chunks[^1].AddrOfPinnedObject();
            _next = (byte*)((start + Alignment - 1) & -Alignment);
            _end = (byte*)start + chunk.Length;
        }

        T* memory = (T*)_next;
        _next += bytes;
        return memory;
    }

    public static SolveException LimitPassed(long bytes, long limit) => new(FailureReason.MemoryLimit, FormattableString.Invariant(
        $"The matrices need {bytes} bytes or more, which is past the memory limit of {limit}. Raise SolveLimits.MaxBytes, or loosen the tolerance."));

    public void Dispose()
    {
        foreach (GCHandle handle in _chunks)
        {
            byte[] chunk = (byte[])handle.Target!;
            handle.Free();
            ArrayPool<byte>.Shared.Return(chunk);
        }

        _chunks.Clear();
        _blocks?.ForEach(static block => NativeMemory.AlignedFree((void*)block));
        _blocks = null;
    }
}

/// <summary>A piece of a <see cref="Workspace"/> that grows with the mesh.</summary>
internal unsafe struct Buffer<T> where T : unmanaged
{
    private long _capacity;

    public T* Values { readonly get; private set; }

    /// <summary>Makes room for some values. The contents are lost if it has to grow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Reserve(Workspace workspace, long count)
    {
        if (count > _capacity)
        {
            _capacity = Math.Max(count, 2 * _capacity);
            Values = workspace.Allocate<T>(_capacity);
        }

        return Values;
    }

    /// <summary>Makes room for some values, and clears them.</summary>
    public T* Zeros(Workspace workspace, int count)
    {
        Vectors.Clear(Reserve(workspace, count), count);
        return Values;
    }
}

/// <summary>Copies and clears runs of values.</summary>
internal static unsafe class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<T>(T* source, T* target, int count) where T : unmanaged =>
        new ReadOnlySpan<T>(source, count).CopyTo(new Span<T>(target, count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Clear<T>(T* target, int count) where T : unmanaged => new Span<T>(target, count).Clear();

    /// <summary>The largest weighted size; infinite if any value is not a number.</summary>
    [MethodImpl(Jit.Hot)]
    public static double Norm(double* values, double* weights, int count)
    {
        double norm = 0;
        for (int i = 0; i < count; i++)
        {
            norm = Math.Max(norm, Math.Abs(values[i]) * weights[i]);
        }

        return double.IsNaN(norm) ? double.PositiveInfinity : norm;
    }

    [MethodImpl(Jit.Hot)]
    public static bool AllFinite(double* values, int count)
    {
        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            sum += values[i] * 0;
        }

        return sum == 0;
    }
}
