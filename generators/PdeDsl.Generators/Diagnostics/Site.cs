namespace PdeDsl.Generators.Diagnostics;

/// <summary>Some characters in one string of one attribute. It holds no position in a file, so edits elsewhere leave it equal.</summary>
/// <param name="Statement">The index among the class's attributes from this library, or -1 for the class's name.</param>
/// <param name="Argument">The index among that attribute's strings.</param>
/// <param name="Start">The first character in the string's value.</param>
/// <param name="Length">The number of characters.</param>
internal readonly record struct Site(int Statement, int Argument, int Start, int Length)
{
    public static Site Class => new(-1, 0, 0, 0);

    public int End => Start + Length;

    public Site Through(Site last) => this with { Length = last.End - Start };
}
