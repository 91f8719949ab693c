namespace PdeDsl.Schemes;

/// <summary>What the quantum algorithm needed for one linear system.</summary>
/// <param name="Qubits">Those that index the unknowns, one for the block encoding, and those that index the terms of the series.</param>
/// <param name="ConditionNumber">Of the matrix with its rows scaled, in the 2-norm.</param>
/// <param name="Depth">The steps of the quantum walk, each one use of the block encoding.</param>
/// <param name="SuccessProbability">The chance that one run, without amplitude amplification, leaves the solution's state.</param>
public sealed record QuantumReport(int Qubits, double ConditionNumber, int Depth, double SuccessProbability);
