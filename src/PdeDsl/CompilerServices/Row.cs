using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PdeDsl.CompilerServices;

/// <summary>
/// One row of a <see cref="Batch{T}"/>, for a kernel's loop. Its length was checked when it was cut, so its entries are not.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Row<T> where T : struct
{
    private readonly ref T _first;

    /// <summary>Wraps a row that has an entry for each of its batch's points.</summary>
    /// <param name="entries">The row.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row(ReadOnlySpan<T> entries) => _first = ref MemoryMarshal.GetReference(entries);

    /// <summary>The entry of a point.</summary>
    /// <param name="offset">The point's index, which must be below the count, times <see cref="Batch{T}.Step"/>.</param>
    public T this[nint offset]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.AddByteOffset(ref _first, offset);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => Unsafe.AddByteOffset(ref _first, offset) = value;
    }
}
