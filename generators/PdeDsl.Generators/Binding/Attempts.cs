using PdeDsl.Generators.Diagnostics;

namespace PdeDsl.Generators.Binding;

/// <summary>Binds texts one at a time, so that each reports its own first mistake, and a repeated mistake is reported once.</summary>
internal sealed class Attempts(List<Finding> findings)
{
    private const int MaxFailures = 50;

    private readonly HashSet<string> _messages = [];
    private int _failures;

    public bool Failed => _failures > 0;

    public void Each<TItem>(IEnumerable<TItem> items, Action<TItem> bind)
    {
        foreach (TItem item in items.TakeWhile(_ => _failures < MaxFailures))
        {
            try
            {
                bind(item);
            }
            catch (MistakeException mistake)
            {
                _failures++;
                bool isAboutText = mistake.Finding.Mistake <= Mistake.WrongForm;
                if (_messages.Add(isAboutText ? mistake.Finding.ToString() : mistake.Message))
                {
                    findings.Add(mistake.Finding);
                }
            }
        }
    }
}
