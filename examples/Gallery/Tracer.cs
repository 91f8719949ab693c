namespace Gallery;

/// <summary>A speed and a dispersion, fitted to what two sensors saw of a tracer. The readings are made up.</summary>
[Equation("c_t + speed*c_x = dispersion*c_xx")]
[Domain("x in [0, 3]")]
[Initial("c = 0")]
[Boundary("x = 0", "c = tanh(10*t)^2")]
[Boundary("x = 3", "c_x = 0")]
internal sealed partial record Tracer(double Speed = 0.5, double Dispersion = 0.2)
{
    private const string Readings = """
        t, x, c
        0.4, 0.5, 0.21
        0.6, 0.5, 0.55
        0.8, 0.5, 0.84
        1.0, 0.5, 0.92
        1.4, 0.5, 1.01
        0.6, 1.0, 0.04
        0.8, 1.0, 0.17
        1.0, 1.0, 0.47
        1.4, 1.0, 0.82
        1.8, 1.0, 0.98
        """;

    public static Picture Draw(CancellationToken stop) => Study.Fit(
        new Tracer(), Measurements.Parse(Readings), [Parameters.Speed, Parameters.Dispersion.Between(1e-3, 1)],
        new() { Tolerance = 1e-5, CancellationToken = stop }).Plot();
}
