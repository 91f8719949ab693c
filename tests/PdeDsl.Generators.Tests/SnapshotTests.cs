namespace PdeDsl.Generators.Tests;

public class SnapshotTests
{
    public static TheoryData<string> Features => [.. Examples.All.Keys];

    [Theory]
    [MemberData(nameof(Features))]
    public Task Generated_code_is_as_it_was_last_read(string feature)
    {
        Build build = Build.Problem(string.Concat(Examples.All[feature].Select(Examples.Attribute)), Examples.Members).Clean();
        return Verify(build.Sources[0]).UseDirectory("Snapshots").UseFileName(feature).DisableDiff();
    }
}
