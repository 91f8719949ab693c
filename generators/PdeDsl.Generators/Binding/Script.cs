using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>A declaration's texts, split into tokens and sorted by attribute.</summary>
internal sealed class Script(Declaration declaration)
{
    private readonly ILookup<StatementKind, Entry> _entries = declaration.Statements
        .Select((statement, index) => (statement.Kind, Entry: Split(statement, index)))
        .ToLookup(pair => pair.Kind, pair => pair.Entry);

    public IEnumerable<Entry> this[StatementKind kind] => _entries[kind];

    /// <summary>The main text of each attribute of some kinds.</summary>
    public IEnumerable<Passage> Texts(params StatementKind[] kinds) => kinds.SelectMany(kind => _entries[kind]).Select(entry => entry.Text);

    private static Entry Split(Statement statement, int index) =>
        new([.. statement.Texts.Select((text, argument) => new Passage(text, index, argument))], statement.Flag);

    /// <summary>One attribute.</summary>
    internal sealed record Entry(Passage[] Passages, bool Flag)
    {
        /// <summary>The last string, which for a boundary condition is the relation.</summary>
        public Passage Text => Passages[Passages.Length - 1];
    }
}
