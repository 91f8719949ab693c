using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PdeDsl.CompilerServices;

/// <summary>The inputs and results of a kernel at many points. Each quantity is a row, with one entry for each point.</summary>
/// <typeparam name="T">The number type; a vector type holds several points in each entry.</typeparam>
/// <param name="x">The rows of the places; see <see cref="Place"/>.</param>
/// <param name="time">The time of each point; its length is the number of points.</param>
/// <param name="slots">The slots' rows, one after another.</param>
/// <param name="results">The results' rows, one after another.</param>
/// <param name="floors">Each guard's floor, then each guard's exponent.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
public readonly ref struct Batch<T>(
    ReadOnlySpan<T> x, ReadOnlySpan<T> time, ReadOnlySpan<T> slots, Span<T> results, ReadOnlySpan<double> floors)
    where T : struct
{
    private readonly ReadOnlySpan<T> _slots = slots;
    private readonly Span<T> _results = results;

    /// <summary>The first space coordinate of each point, followed by the other rows of <see cref="Place"/>.</summary>
    public ReadOnlySpan<T> X { get; } = x;

    /// <summary>The time of each point.</summary>
    public ReadOnlySpan<T> Time { get; } = time;

    /// <summary>For each guard, the size below which its term is smoothed; zero for no smoothing.</summary>
    public ReadOnlySpan<double> Floors { get; } = floors;

    /// <summary>For each guard with a floor, the power of the unknowns with which it vanishes.</summary>
    public ReadOnlySpan<double> Exponents => Floors[(Floors.Length / 2)..];

    /// <summary>The number of points.</summary>
    public int Count => Time.Length;

    /// <summary>The bytes from one point's entry to the next. A loop that counts bytes needs no arithmetic for its addresses.</summary>
    public nint Step { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => Unsafe.SizeOf<T>(); }

    /// <summary>
    /// In two or three dimensions, a row of the places: first the coordinates and then, for a <see cref="GroupKind.Boundary"/> group,
    /// the components of the outward unit normal.
    /// </summary>
    /// <param name="row">The index of a coordinate, or that plus the number of coordinates for the normal.</param>
    public ReadOnlySpan<T> Place(int row) => X.Slice(row * Count, Count);

    /// <summary>The same points and slots, with the results going elsewhere.</summary>
    internal Batch<T> Into(Span<T> others) => new(X, Time, _slots, others, Floors);

    /// <summary>The same points and results, with other slots.</summary>
    internal Batch<T> From(ReadOnlySpan<T> others) => new(X, Time, others, _results, Floors);

    /// <summary>The values of one slot.</summary>
    /// <param name="index">The slot's index in its group.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Slot(int index) => _slots.Slice(index * Count, Count);

    /// <summary>Where one result goes.</summary>
    /// <param name="index">The result's index.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Result(int index) => _results.Slice(index * Count, Count);
}
