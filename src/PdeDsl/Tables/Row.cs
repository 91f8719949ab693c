namespace PdeDsl.Tables;

/// <summary>A row that is kept to be looked at, as those near the start and the end of a file are.</summary>
internal sealed class Row
{
    public Row(SourceText text, int line, Range[] cells, bool isComment)
    {
        (Line, IsComment) = (line, isComment);
        Cells = Array.ConvertAll(cells, cell => text[cell].ToString());
        Kinds = Array.ConvertAll(Cells, static cell => CellText.KindOf(cell));
        Width = Array.FindLastIndex(Kinds, static kind => kind != CellKind.Empty) + 1;
        Numbers = Kinds.Count(static kind => kind == CellKind.Number);
    }

    public int Line { get; }

    public bool IsComment { get; }

    public string[] Cells { get; }

    public CellKind[] Kinds { get; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; }

    public int Numbers { get; }

    /// <summary>Whether it has text and no number, but for the 1 that is the unit of a pure number.</summary>
    public bool IsWords => Kinds.Contains(CellKind.Text)
        && (Numbers == 0 || (IsUnits && Cells.Count(static cell => cell == "1") == Numbers));

    public bool IsUnits => Kinds.Contains(CellKind.Text) && Cells.All(static cell => cell.Length == 0 || Heading.IsUnit(cell));

    public bool HasNumber(int column) => column < Kinds.Length && Kinds[column] == CellKind.Number;
}
