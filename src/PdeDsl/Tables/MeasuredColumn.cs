using System.Collections;

namespace PdeDsl;

/// <summary>One column of <see cref="Measurements"/>: a finite number for each row, or NaN where the measurement is missing.</summary>
public sealed class MeasuredColumn : IReadOnlyList<double>
{
    private readonly double[] _values;

    internal MeasuredColumn(string name, string? unit, double[] values) =>
        (Name, Unit, _values, Missing) = (name, unit, values, values.Count(double.IsNaN));

    /// <summary>The name as the file spells it, without the unit.</summary>
    public string Name { get; }

    /// <summary>The unit as the file spells it, or null. The values are not converted.</summary>
    public string? Unit { get; }

    /// <summary>The number of cells that are empty, or marked as missing by a word such as <c>NaN</c> or <c>#N/A</c>.</summary>
    public int Missing { get; }

    /// <summary>The number of rows, those with a missing cell included.</summary>
    public int Count => _values.Length;

    /// <summary>The value in a row, or NaN if it is missing.</summary>
    public double this[int index] => _values[index];

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => ((IEnumerable<double>)_values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
