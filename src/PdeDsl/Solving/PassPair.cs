namespace PdeDsl.Solving;

/// <summary>How a loose and a tight solve are set apart and judged, be they passes or the chains of a long run.</summary>
internal static class PassPair
{
    /// <summary>By how much each pass is tighter than the one before, at least.</summary>
    public const double Tightening = 15;

    /// <summary>How much of that gain is trusted, in estimating the error of the tighter pass.</summary>
    public const double TrustedGain = 5;
}
