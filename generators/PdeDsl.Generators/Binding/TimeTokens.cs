using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Tells time from the <c>t</c> that an integral equation uses as its variable, as in <c>integral(k*u(t), t, 0, 1)</c>.</summary>
internal static class TimeTokens
{
    /// <summary>A text's tokens, less each <c>t</c> that an integral binds.</summary>
    public static IEnumerable<Token> Unbound(Passage text)
    {
        IReadOnlyList<Token> tokens = text.Tokens;
        bool[] isBound = new bool[tokens.Count];
        Stack<(int Open, bool IsIntegral)> brackets = [];
        for (int index = 0; index < tokens.Count; index++)
        {
            if (tokens[index].Kind == TokenKind.Open)
            {
                brackets.Push((index, index > 0 && tokens[index - 1].Text == "integral"));
            }
            else if (tokens[index].Kind == TokenKind.Close && brackets.Count > 0)
            {
                brackets.Pop();
            }
            else if (tokens[index].Kind == TokenKind.Comma && brackets.Count > 0 && brackets.Peek().IsIntegral)
            {
                int open = brackets.Pop().Open;
                brackets.Push((open, false));
                for (int inner = open; tokens[index + 1].Text == "t" && inner <= index + 1; inner++)
                {
                    isBound[inner] = tokens[inner].Text == "t";
                }
            }
        }

        return tokens.Where((_, index) => !isBound[index]);
    }
}
