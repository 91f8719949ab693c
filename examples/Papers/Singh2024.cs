namespace Papers;

internal sealed class Singh2024() : Paper(
    "singh-2024",
    "Singh, Dahiya, Emadifar and Khademi (2024), Numerical solution of Burgers-Huxley equation using a higher order collocation method",
    """
    The published figures hold two faults: the wave has a wrong speed, and the printed scheme treats the reaction u^2 as if it were u*u_x.
    The figures here are those of the correct scheme, so they are the gap between the true solution and that wave.
    """)
{
    public override IEnumerable<Run> Runs =>
    [
        new("Table 1", new MisprintedHuxley(0, 1, 0.001), 1, Scheme(10, 0.01), Gap(0.5, 0.05, 3.4513e-8), Gap(0.5, 0.1, 5.7034e-8),
            Gap(0.1, 1, 3.2318e-8), Gap(0.5, 1, 9.2342e-8)),
        new("Table 2", new MisprintedHuxley(0, 1, 0.001), 1, Scheme(10, 0.1), MaxGap(1, 8.09e-8)),
        new("Table 4", new MisprintedHuxley(0, 1, 1e-4), 50, Scheme(10, 0.1), Gap(0.5, 50, 8.1234e-10)),
        new("Table 5", new MisprintedHuxley(2, 1, 0.001), 1, Scheme(10, 0.01), MaxGap(0.3, 6.44e-8), MaxGap(1, 6.74e-8)),
        new("Table 6", new MisprintedHuxley(-0.1, 0.1, 0.001), 0.9, Scheme(32, 0.01),
            Gap(0.03125, 0.9, 5.2396e-10), Gap(0.15625, 0.9, 3.7168e-9), Gap(0.28125, 0.9, 6.5979e-9), Gap(0.46875, 0.9, 8.5759e-9)),
        new("Table 7, beta = 1", new MisprintedHuxley(5, 1, 0.001), 0.9, Scheme(10, 0.003), MaxGap(0.9, 6.462e-8)),
        new("Table 7, beta = 100", new MisprintedHuxley(5, 100, 0.001), 0.9, Scheme(10, 0.003), MaxGap(0.3, 7.936e-6),
            MaxGap(0.9, 8.493e-6)),
        new("Table 7, gamma = 1e-5", new MisprintedHuxley(5, 100, 1e-5), 0.9, Scheme(10, 0.003), MaxGap(0.9, 8.409e-10)),
        new("Table 8", new MisprintedHuxley(0.1, 0.001, 0.1), 1, Scheme(10, 0.01), Gap(0.5, 0.05, 2.5319e-7), Gap(0.5, 0.1, 4.2041e-7),
            Gap(0.1, 1, 2.4465e-7), Gap(0.5, 1, 6.8253e-7)),
        new("Table 13", new MisprintedHuxley(1, 1, 0.001), 1, Scheme(10, 0.01), Gap(0.5, 0.05, 2.8838e-8), Gap(0.5, 1, 7.7424e-8)),
    ];

    private static Method Scheme(int intervals, double dt) =>
        new(Space.CorrectedSpline(intervals), Time.CrankNicolson(dt), Nonlinear.OneNewtonStep());
}
