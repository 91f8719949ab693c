using PdeDsl.CompilerServices;
using static System.FormattableString;

namespace PdeDsl.Studies.Fitting;

/// <summary>One measured number.</summary>
internal readonly record struct Observation(string Quantity, double[] At, double Value, double Weight, int Row);

/// <summary>Matches the columns of a table to a problem's names.</summary>
internal sealed class Observations
{
    private readonly Measurements _data;
    private readonly FitOptions _options;

    public Observations(ModelShape shape, Measurements data, FitOptions options)
    {
        (_data, _options) = (data, options);
        string[] places = shape.Coordinates, variables = shape.Variables;
        string[] known = [.. shape.Unknowns.Where(static unknown => unknown.Role == UnknownRole.Declared)
            .Select(static unknown => unknown.Name)
            .Concat(shape.Outputs.Select(static output => output.Name)).Concat(options.Columns.Keys).Except(variables)];
        string[] quantities = Array.FindAll(known, name => Owns(name, [.. variables, .. known]));
        if (quantities.Length == 0)
        {
            throw data.Fault(-1,
                $"No column holds {string.Join(" or ", known)}. The columns are {string.Join(", ", data.Names)}. Rename one, or set FitOptions.Columns.");
        }

        foreach ((string name, double weight) in options.Weights.Where(pair => !quantities.Contains(pair.Key)
            || !(pair.Value > 0 && double.IsFinite(pair.Value))))
        {
            throw new ArgumentException(Invariant(
                $"The weight {weight} for {name} must be positive, and for one of {string.Join(", ", quantities)}."), nameof(options));
        }

        bool needsPlace = quantities.Any(name => !shape.Unknowns.Any(unknown => unknown.Name == name && !unknown.IsField));
        Variables = needsPlace ? variables : variables[places.Length..];
        MeasuredColumn[] coordinates = Array.ConvertAll(Variables, name => !data.Has(ColumnOf(name)) || Owns(name, [.. variables, .. known])
            ? data[ColumnOf(name)]
            : throw data.Fault(-1,
                $"The column {data[name].Name} could be {name} or another of the problem's names. Set FitOptions.Columns."));
        double[][] at = [.. Enumerable.Range(0, data.Count).Select(row => Array.ConvertAll(coordinates, column => column[row]))];
        All = [.. from name in quantities
                  let column = data[ColumnOf(name)]
                  let weight = options.Weights.GetValueOrDefault(name, 1)
                  from row in Enumerable.Range(0, data.Count)
                  where !double.IsNaN(column[row] + at[row].Sum())
                  select new Observation(name, at[row], column[row], weight, row)];
        Missing = (quantities.Length * data.Count) - All.Length;
        foreach (Observation early in All.Where(one => shape.HasTime && one.At[^1] < options.From))
        {
            throw Fault(early,
                Invariant($"t = {early.At[^1]} is before the start, {options.From}. Set FitOptions.From, or leave the row out."));
        }
    }

    /// <summary>The names of an observation's coordinates.</summary>
    public string[] Variables { get; }

    public Observation[] All { get; }

    public int Missing { get; }

    public MeasurementException Fault(Observation observation, string cause) => _data.Fault(observation.Row, cause);

    private string ColumnOf(string name) => _options.Columns.GetValueOrDefault(name, name);

    /// <summary>
    /// Letter case is ignored, so a column <c>t</c> answers to an unknown <c>T</c> too. It belongs to the name that spells it.
    /// </summary>
    private bool Owns(string name, string[] rivals) => _options.Columns.ContainsKey(name) || (_data.Has(name)
        && !rivals.Any(rival => rival != name && ColumnOf(rival).Equals(name, StringComparison.OrdinalIgnoreCase)
            && _data[ColumnOf(rival)] == _data[name]
            && (_options.Columns.ContainsKey(rival) || _data[name].Name != name)));
}
