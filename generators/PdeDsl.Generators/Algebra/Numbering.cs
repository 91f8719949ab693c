namespace PdeDsl.Generators.Algebra;

internal static class Numbering
{
    /// <summary>The position of each of some distinct items.</summary>
    public static Dictionary<TItem, int> Indices<TItem>(this IEnumerable<TItem> items) =>
        items.Select((item, index) => (item, index)).ToDictionary(pair => pair.item, pair => pair.index);
}
