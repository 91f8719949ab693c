using PdeDsl;
using PdeDsl.Studies;

if (args is [_, _, ..] or ["--help" or "-h"])
{
    Console.Error.WriteLine("Usage: Fit [FILE]\nFits d and k to a table with the columns t, x and u.");
    return 2;
}

try
{
    Measurements data = args is [string path]
        ? Measurements.Read(path)
        : Measurements.Read(typeof(Decay).Assembly.GetManifestResourceStream("sample.csv")!, "The sample");
    Fit<Decay> fit = Study.Fit(new Decay(), data, [Decay.Parameters.D.Between(1e-9, double.PositiveInfinity), Decay.Parameters.K]);
    Console.WriteLine($"d = {FourDigits(fit.Problem.D)}\nk = {FourDigits(fit.Problem.K)}");
    Console.WriteLine(
        $"Standard errors: {fit[Decay.Parameters.D].StandardError:0.0e0} and {fit[Decay.Parameters.K].StandardError:0.0e0}, " +
        $"from {fit.Residuals.Count} measurements; {fit.Missing} missing.");
    foreach (SolveWarning warning in fit.Warnings)
    {
        Console.Error.WriteLine($"Warning: {warning}");
    }

    return 0;
}
catch (Exception failure) when (failure is MeasurementException or SolveException or IOException or UnauthorizedAccessException or ArgumentException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

static string FourDigits(double value)
{
    string scientific = $"{value:0.000e0}";
    int exponent = int.Parse(scientific.Split('e')[1], System.Globalization.CultureInfo.InvariantCulture);
    return exponent is >= -4 and <= 2 ? value.ToString($"F{3 - exponent}", System.Globalization.CultureInfo.InvariantCulture) : scientific;
}

[Equation("u_t = D*u_xx - K*u")]
[Domain("x in [0, 1]")]
[Initial("u = sin(pi*x) + 0.5*sin(3*pi*x)")]
[Boundary("u = 0")]
internal sealed partial class Decay
{
    public double D { get; init; } = 0.01;

    public double K { get; init; } = 0.1;
}
