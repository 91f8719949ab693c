using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Binding;

/// <summary>Binds texts one at a time, so that each reports its own first mistake, and a repeated mistake is reported once.</summary>
internal sealed class Attempts(List<Finding> findings)
{
    private const int MaxErrors = 50;

    private readonly HashSet<string> _messages = [];

    public bool Failed { get; private set; }

    public void Each<TItem>(IEnumerable<TItem> items, Action<TItem> bind)
    {
        foreach (TItem item in items.TakeWhile(_ => _messages.Count < MaxErrors))
        {
            try
            {
                bind(item);
            }
            catch (MistakeException mistake)
            {
                Failed = true;
                bool isAboutText = mistake.Finding.Mistake <= Mistake.WrongForm;
                if (_messages.Add(isAboutText ? mistake.Finding.ToString() : mistake.Message))
                {
                    findings.Add(mistake.Finding);
                }
            }
        }
    }
}
