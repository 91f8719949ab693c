namespace PdeDsl;

/// <summary>How far a solve has come.</summary>
/// <param name="Pass">The pass, from 1. The default method solves at least twice, to estimate the error.</param>
/// <param name="Fraction">The share of this pass that is done, from 0 to 1.</param>
/// <param name="Time">The time reached; zero for a steady problem.</param>
/// <param name="Elements">The elements of the present mesh.</param>
public readonly record struct SolveProgress(int Pass, double Fraction, double Time, int Elements);
