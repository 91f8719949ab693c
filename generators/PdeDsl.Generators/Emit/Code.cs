using System.Globalization;

namespace PdeDsl.Generators.Emit;

internal enum Precedence
{
    Primary,
    Unary,
    Multiplicative,
    Additive,
}

/// <summary>One operation of generated C#. Equal operations are the same object, so each is computed once.</summary>
/// <param name="template">Its text, with <c>{0}</c> and so on for its operands.</param>
/// <param name="precedence">How tightly the text binds.</param>
/// <param name="operands">What it is computed from.</param>
/// <param name="isConstant">Whether it is a double that the model's constructor can compute.</param>
internal sealed class Code(string template, Precedence precedence, Code[] operands, bool isConstant)
{
    public string Template { get; } = template;

    public Precedence Precedence { get; } = precedence;

    public Code[] Operands { get; } = operands;

    public bool IsConstant { get; } = isConstant;

    public int Id { get; init; }

    /// <summary>Whether its operands after the first stay doubles, even in a kernel.</summary>
    public bool TakesDoubles { get; init; }

    /// <summary>The coordinate, slot or parameter that it reads.</summary>
    public Algebra.Expr? Input { get; init; }

    /// <summary>A name from the user's text, for the variable that holds it.</summary>
    public string? Name { get; set; }

    public bool IsLiteral => IsConstant && Operands.Length == 0 && Input is null;

    /// <summary>Its text, given the variables that hold some of what it is computed from.</summary>
    /// <param name="variable">The name that holds an operand, or null to write it out; told whether a double is needed.</param>
    public string Spell(Func<Code, bool, string?> variable)
    {
        string SpellOperand(Code operand, int index) => variable(operand, TakesDoubles && index > 0)
            ?? (NeedsBrackets(operand, index) ? $"({operand.Spell(variable)})" : operand.Spell(variable));
        return string.Format(CultureInfo.InvariantCulture, Template, [.. Operands.Select(SpellOperand)]);
    }

    // Brackets on the right keep the order of rounding.
    private bool NeedsBrackets(Code operand, int index) => Precedence != Precedence.Primary
        && (operand.Precedence > Precedence || (operand.Precedence == Precedence && (index > 0 || Precedence == Precedence.Unary)));
}
