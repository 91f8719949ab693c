namespace PdeDsl.Tables;

/// <summary>
/// Splits text into rows of trimmed cells. A quote counts only at the start of a cell and outside comments, so that the one in
/// <c>5" pipe</c> cannot swallow the rows after it.
/// </summary>
/// <param name="text">What to split.</param>
/// <param name="separator">What stands between cells; a space for any run of blanks.</param>
internal sealed class RowSplitter(SourceText text, char separator)
{
    private readonly string _content = text.Content;
    private int _at;
    private int _nextLine = 1;

    /// <summary>The line on which the row starts.</summary>
    public int Line { get; private set; }

    public List<Range> Cells { get; } = [];

    /// <summary>Whether the row starts with a comment's mark, which its first cell leaves out.</summary>
    public bool IsComment { get; private set; }

    /// <summary>Whether a quote opens a cell and is not closed where it should be. It is then kept as a character.</summary>
    public bool HasStrayQuote { get; private set; }

    private bool AtLineEnd => _at == _content.Length || IsLineEnd(_content[_at]);

    public bool MoveNext()
    {
        if (_at == _content.Length)
        {
            return false;
        }

        Cells.Clear();
        (Line, HasStrayQuote) = (_nextLine++, false);
        SkipBlanks();
        ReadOnlySpan<char> rest = _content.AsSpan(_at);
        IsComment = rest is ['#' or '%', ..] or ['/', '/', ..] && !CellText.StartsWithSpreadsheetError(rest);
        while (IsComment && !AtLineEnd && _content[_at] is '#' or '%' or '/')
        {
            _at++;
        }

        do
        {
            SkipBlanks();
            Cells.Add(Quoted() ?? Plain());
        }
        while (PassSeparator());

        _at += _content.AsSpan(_at) switch { [] => 0, ['\r', '\r', '\n', ..] => 3, ['\r', '\n', ..] => 2, _ => 1 };
        return true;
    }

    private static bool IsLineEnd(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u200E' or '\u200F';

    private bool IsSeparator(char c) => c == separator || (separator == ' ' && c == '\t');

    private void SkipBlanks()
    {
        while (!AtLineEnd && IsBlank(_content[_at]) && (separator == ' ' || _content[_at] != separator))
        {
            _at++;
        }
    }

    private bool PassSeparator()
    {
        if (separator == ' ')
        {
            SkipBlanks();
            return !AtLineEnd;
        }

        bool found = !AtLineEnd;
        _at += found ? 1 : 0;
        return found;
    }

    private Range Plain()
    {
        int start = _at;
        while (!AtLineEnd && (!IsSeparator(_content[_at]) || PassUnit(start)))
        {
            _at++;
        }

        return Trimmed(start, _at);
    }

    /// <summary>Where spaces separate, keeps the unit of <c>t (s)</c> with its name.</summary>
    private bool PassUnit(int start)
    {
        if (separator != ' ' || !char.IsLetter(_content[start]) || _content.AsSpan(_at) is not [' ', '(' or '[', .. var rest])
        {
            return false;
        }

        int close = rest.IndexOfAny(")]\r\n");
        bool found = close >= 0 && !IsLineEnd(rest[close]);
        _at += found ? close + 2 : 0;
        return found;
    }

    private Range? Quoted()
    {
        if (AtLineEnd || _content[_at] != '"')
        {
            return null;
        }

        (int open, int breaks) = (_at, 0);
        for (_at++; _at < _content.Length && (_content[_at] != '"' || _content.AsSpan(_at) is ['"', '"', ..]); _at++)
        {
            if (IsLineEnd(_content[_at]) && (IsComment || LooksLikeRow(_at + 1)))
            {
                break;
            }

            breaks += IsLineEnd(_content[_at]) && _content.AsSpan(_at) is not ['\r', '\n', ..] ? 1 : 0;
            _at += _content[_at] == '"' ? 1 : 0;
        }

        int close = _at;
        if (!AtLineEnd)
        {
            _at++;
            SkipBlanks();
            if (AtLineEnd || separator == ' ' || IsSeparator(_content[_at]))
            {
                _nextLine += breaks;
                return Trimmed(open + 1, close);
            }
        }

        // Text that merely starts with a quoted word is harmless.
        HasStrayQuote |= breaks > 0 || close == _content.Length || _content[close] != '"';
        _at = open;
        return null;
    }

    /// <summary>Whether a line inside quotes has a number between separators, and so is more likely a row than part of a note.</summary>
    private bool LooksLikeRow(int start)
    {
        ReadOnlySpan<char> line = _content.AsSpan(start);
        line = line.IndexOfAny('\r', '\n', '"') is >= 0 and int end ? line[..end] : line;
        foreach (Range cell in line.Split(separator))
        {
            if (line.Contains(separator) && CellText.KindOf(line[cell].Trim()) == CellKind.Number)
            {
                return true;
            }
        }

        return false;
    }

    private Range Trimmed(int start, int end)
    {
        while (start < end && IsBlank(_content[start]))
        {
            start++;
        }

        while (start < end && IsBlank(_content[end - 1]))
        {
            end--;
        }

        return start..end;
    }
}
