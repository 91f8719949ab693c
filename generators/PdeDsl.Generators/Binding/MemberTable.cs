using PdeDsl.Generators.Diagnostics;
using PdeDsl.Generators.Syntax;

namespace PdeDsl.Generators.Binding;

/// <summary>Finds members by name, and remembers which were used.</summary>
internal sealed class MemberTable(IReadOnlyList<Member> members)
{
    private readonly ILookup<string, Member> _alike = members.ToLookup(member => Spelling.Loose(member.Name));
    private readonly HashSet<Member> _used = [];

    public IReadOnlyList<Member> All => members;

    public IEnumerable<Member> Unused => members.Where(member => member.NeedsUse && !_used.Contains(member));

    /// <summary>The members that match when case and underscores are ignored.</summary>
    public IEnumerable<Member> Alike(string name) => _alike[Spelling.Loose(name)];

    /// <summary>The members spelt exactly so. A Greek letter and its name are the same spelling, unless both are members.</summary>
    public List<Member> Exactly(string name, Func<Member, bool> fits)
    {
        List<Member> found = [.. Alike(name).Where(member => fits(member) && Spelling.Key(member.Name) == Spelling.Key(name))];
        return found.Exists(member => member.Name == name) ? found.FindAll(member => member.Name == name) : found;
    }

    /// <summary>The overloads of the one member that matches loosely. A public member goes before its private backing field.</summary>
    public List<Member> Loosely(NameNode name, Func<Member, bool> fits)
    {
        List<Member> found = [.. Alike(name.Text).Where(fits)];
        found = found.Exists(member => member.IsPublic) ? found.FindAll(member => member.IsPublic) : found;
        if (found.Find(member => member.Name != found[0].Name) is not { } other)
        {
            return found;
        }

        string message = $"'{name.Text}' could be '{found[0].Name}' or '{other.Name}'. Spell one of them exactly.";
        throw new MistakeException(
            new Finding(Mistake.AmbiguousName, name.Word, message) { Replacement = found[0].Name, Alternative = other.Name });
    }

    public Member Use(Member member)
    {
        _used.Add(member);
        return member;
    }
}
