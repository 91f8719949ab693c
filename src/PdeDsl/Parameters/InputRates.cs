using PdeDsl.CompilerServices;

namespace PdeDsl.Parameters;

/// <summary>
/// Finds how fast a model's inputs change with a parameter, and makes the variation from that. The parameter itself has the rate 1.
/// What the user's C# computes from it is known only by its values, so its rate comes from differences of that C#.
/// </summary>
internal sealed class InputRates
{
    /// <summary>The relative step that balances rounding against the error of a central difference.</summary>
    private const double Step = 6e-6;

    private static readonly ExternalFunction Zero = new(static _ => 0);

    private readonly IProblem _problem;
    private readonly string _name;
    private readonly double _value;
    private readonly Func<double, IProblem> _with;
    private readonly bool _isReadByCode;
    private readonly ModelInputs _inputs;
    private readonly (double Value, ModelInputs Inputs) _below;
    private readonly (double Value, ModelInputs Inputs) _above;

    private InputRates(IProblem problem, string name, double value, Func<double, IProblem> with, bool isReadByCode)
    {
        (_problem, _name, _value, _with, _isReadByCode) = (problem, name, KernelMath.Finite(value, name), with, isReadByCode);
        _inputs = problem.ReadInputs();
        double step = Step * (value == 0 ? 1 : Math.Abs(value));
        (_below, _above) = (Near(value - step), Near(value + step));
        if (_below.Value == _above.Value || _inputs.Vary is null)
        {
            throw new ArgumentException($"{name} cannot be varied about its value, so there is no derivative by it.", nameof(problem));
        }
    }

    public static ModelVariation ByNumber(IProblem problem, string name, double value, Func<double, IProblem> with, bool isReadByCode) =>
        new InputRates(problem, name, value, with, isReadByCode).Vary(null, Zero);

    public static ModelVariation ByFunction(
        IProblem problem, string name, object function, Func<double, double> shape, Func<double, IProblem> with, bool isReadByCode) =>
        new InputRates(problem, name, 0, with, isReadByCode).Vary(function, new(at => shape(at[0])));

    private (double, ModelInputs) Near(double value) => InputsAt(value) is { } inputs ? (value, inputs) : (_value, _inputs);

    /// <summary>Null where the member's setter refuses the value.</summary>
    private ModelInputs? InputsAt(double value)
    {
        try
        {
            return _with(value).ReadInputs();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private ModelVariation Vary(object? function, ExternalFunction shape)
    {
        double[] numbers = [.. _inputs.Numbers.Select((_, index) => NumberRate(index))];
        ExternalFunction[] functions = [.. _inputs.Owners.Select((owner, index) =>
            function is not null && ReferenceEquals(owner, function) && !ReferenceEquals(_above.Inputs.Owners[index], owner)
                ? shape : FunctionRate(index))];
        bool Moves(int input) => input < 0 || (input < numbers.Length ? numbers[input] != 0 : functions[input - numbers.Length] != Zero);
        ModelVariation variation = _inputs.Vary!(_inputs, new() { Numbers = numbers, Functions = functions });
        variation.Obstacle = _inputs.Obstacles.Where(obstacle => Moves(obstacle.Input)).Select(obstacle => obstacle.What).FirstOrDefault()
            ?? (Array.Exists(functions, rate => rate != Zero && rate != shape)
                ? $"a C# function that may read {_name} and may hide a jump" : null);
        return ReferenceEquals(variation.Shape, _problem.CreateModel().Shape)
            ? variation
            : throw new ArgumentException($"{_name} is a parameter of a base class, which this problem cannot reach.");
    }

    private double NumberRate(int index)
    {
        (double below, double here, double above) = (_below.Inputs.Numbers[index], _inputs.Numbers[index], _above.Inputs.Numbers[index]);
        if (below == _below.Value && above == _above.Value)
        {
            return 1;
        }

        // A change too small to show at the two neighbours still counts, if any code could cause it.
        return below == here && above == here && !_isReadByCode
            ? 0
            : new ExternalFunction(at => InputsAt(at[0])?.Numbers[index] ?? double.NaN).Derivative(0).At(_value);
    }

    private ExternalFunction FunctionRate(int index)
    {
        object? owner = _inputs.Owners[index];
        if (!_isReadByCode || (!ReferenceEquals(owner, _problem) && Equals(_below.Inputs.Owners[index], _above.Inputs.Owners[index])))
        {
            return Zero;
        }

        (ExternalFunction below, ExternalFunction above) = (_below.Inputs.Functions[index], _above.Inputs.Functions[index]);
        double width = _above.Value - _below.Value;
        return new(at => (above.At(at) - below.At(at)) / width);
    }
}
