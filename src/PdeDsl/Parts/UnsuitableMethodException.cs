namespace PdeDsl;

/// <summary>The chosen parts cannot work together, or not on this problem.</summary>
/// <param name="message">The reason, and the way out.</param>
public sealed class UnsuitableMethodException(string message) : ArgumentException(message);
