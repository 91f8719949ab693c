using Papers;

Paper[] papers =
[
    new Abbasbandy2025(), new Ali2021(), new Bratsos2011(), new Fazeli2024(), new Hashim2024(), new Hussein2025(), new Jiwari2011(),
    new Kaur2023(), new Mahmood2023(), new Merga2024(), new Roul2016(), new Shallu2024(), new Shallu2025(), new Singh2024(),
    new Ebrahimi2023(), new Elshazly2024(), new Endrie2024(), new Pantuvo2024(), new Shahsavaran2021(), new Soori2021(),
    new Baharlouei2023(), new Haghighi2023(), new Izadkhah2024(),
    new Aarabate2024(), new Danamazraeh2024(), new Sharma2024(), new Shehata2024(), new Shojaeizadeh2024(),
];

bool asJson = args is ["--json", ..];
string[] names = args[(asJson ? 1 : 0)..];
if (names.Length == 0 || names.Any(name => papers.All(paper => paper.Name != name)))
{
    Console.Error.WriteLine($"Usage: Papers [--json] PAPER...\nThe papers: {string.Join(" ", papers.Select(paper => paper.Name))}");
    return 2;
}

foreach (Paper paper in names.Select(name => papers.Single(paper => paper.Name == name)))
{
    // The report is held back until the bar has gone. A paper's solves only print, so a stop need not wait for the one in hand.
    using StringWriter report = new();
    bool isDone = LongWork.Run(paper.Name, paper.Runs.Count() + 1, isShown: true, (progress, stop) =>
        Task.Run(() => (asJson ? Report.PrintJson : (Action<Paper, TextWriter, IProgress<int>?>)Report.Print)(paper, report, progress),
            stop)
            .WaitAsync(stop).GetAwaiter().GetResult());
    Console.Write(report);
    if (!isDone)
    {
        return 130;
    }
}

return 0;
