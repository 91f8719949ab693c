using System.Collections;

namespace PdeDsl.Generators.Binding;

/// <summary>A list that is equal to another with equal items, as the steps of an incremental generator need.</summary>
internal sealed class EquatableArray<TItem>(IEnumerable<TItem> items) : IReadOnlyList<TItem>, IEquatable<EquatableArray<TItem>>
    where TItem : notnull
{
    private readonly TItem[] _items = [.. items];

    public int Count => _items.Length;

    public TItem this[int index] => _items[index];

    public bool Equals(EquatableArray<TItem>? other) => other is not null && _items.SequenceEqual(other._items);

    public override bool Equals(object? obj) => Equals(obj as EquatableArray<TItem>);

    public override int GetHashCode() => _items.Aggregate(0, (hash, item) => unchecked((hash * 31) + item.GetHashCode()));

    public IEnumerator<TItem> GetEnumerator() => ((IEnumerable<TItem>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => _items.GetEnumerator();
}
