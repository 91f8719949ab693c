namespace PdeDsl.Generators.Diagnostics;

/// <summary>Abandons the text or the problem in hand, so that one mistake gives one error.</summary>
internal sealed class MistakeException(Finding finding) : Exception(finding.Message)
{
    public MistakeException(Mistake mistake, Site site, string message)
        : this(new Finding(mistake, site, message))
    {
    }

    public Finding Finding { get; } = finding;
}
