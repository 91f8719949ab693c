using System.ComponentModel;

namespace PdeDsl.CompilerServices;

/// <summary>What tells one problem from another in a saved file.</summary>
/// <param name="Declaration">A hash of the attributes' texts and of the constants that they name.</param>
/// <param name="Names">The parameters' names, with commas between.</param>
/// <param name="Values">Their values.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ModelIdentity(string Declaration, string Names, double[] Values);
