using Gallery;

(string Name, Func<CancellationToken, Picture> Draw)[] all =
[
    ("two-layers", TwoLayers.Draw), ("burgers", Burgers.Draw), ("burgers-mesh", Burgers.DrawMesh),
        ("kuramoto-sivashinsky", KuramotoSivashinsky.Draw),
    ("solitons", Solitons.Draw), ("van-der-pol", VanDerPol.Draw), ("turing", Turing.Draw), ("plate-with-hole", PlateWithHole.Draw),
    ("quenched-block", QuenchedBlock.Draw), ("pellet", Pellet.Draw), ("tracer", Tracer.Draw),
    ("convergence", Fisher.DrawConvergence), ("work-precision", Fisher.DrawWork),
];
if (args is not [[not '-', ..] folder, .. var names] || names.Except(all.Select(one => one.Name)).Any())
{
    Console.Error.WriteLine($"Usage: Gallery FOLDER [PICTURE...]\nThe pictures: {string.Join(" ", all.Select(one => one.Name))}");
    return 2;
}

Directory.CreateDirectory(folder);
var chosen = Array.FindAll(all, one => names.Length == 0 || names.Contains(one.Name));
bool isDone = LongWork.Run("Pictures", chosen.Length, isShown: true, (progress, stop) =>
{
    foreach (var (index, (name, draw)) in chosen.Index())
    {
        using Picture picture = draw(stop);
        picture.Save(Path.Join(folder, name + ".png"), 720, 450);
        progress?.Report(index + 1);
    }
});
Console.WriteLine(isDone ? $"{chosen.Length} pictures are in {folder}." : "Stopped.");
return isDone ? 0 : 130;
