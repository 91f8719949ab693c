using PdeDsl.Generators.Algebra;

namespace PdeDsl.Generators.Emit;

/// <summary>
/// Writes one kernel: a loop over the batch's points, whose body is split into methods if it is too long for the JIT to inline.
/// </summary>
internal sealed class KernelWriter
{
    private const string Constraint = "where T : struct, IKernelNumber<T>";

    // The JIT stops inlining in a method with about 500 locals, and each operation makes a few.
    private const int MaxOperationsInLoop = 140;
    private const int MaxOperationsInPart = 90;
    private const int MaxSharedOnStack = 1024;

    private readonly NameScope _names = new(
        ["T", "Row", "i", "batch", "shared", "output", "count", "end", "KernelMath", "BuiltInFunction", "ExternalFunction"]);
    private readonly Dictionary<Code, string> _variables = [];
    private readonly List<Step> _steps = [];
    private readonly Dictionary<Expr, int> _slots;
    private readonly Kernel _kernel;
    private readonly Constants _constants;
    private readonly Printer _printer;

    public KernelWriter(Kernel kernel, CodeBuilder builder, Constants constants, Printer printer)
    {
        (_kernel, _constants, _printer) = (kernel, constants, printer);
        _slots = kernel.Slots.Concat(kernel.Terms).Indices();
        List<Code> results = [.. kernel.Rows.Select(row => builder.Of(row.Value, kernel.UsesFloors))];
        HashSet<Code> held = [.. Schedule.Variables(results, IsComputed, holdRoots: false)];
        HashSet<Code> done = [];
        Step MakeStep(Code code, Row? row)
        {
            bool IsWrittenOut(Code part) => IsComputed(part) && (!held.Contains(part) || (part == code && row is null));
            List<Code> parts = Graph.PostOrder([code], part => IsWrittenOut(part)
                ? [.. part.Operands.Take(part.TakesDoubles ? 1 : int.MaxValue)]
                : []);
            return new Step(code, row, parts.Count, parts.FindAll(part => !IsWrittenOut(part) && !part.IsLiteral));
        }

        foreach ((Row row, Code result) in kernel.Rows.Zip(results, (row, result) => (row, result)))
        {
            List<Code> needed = Graph.PostOrder([result], code => IsComputed(code) && !done.Contains(code) ? code.Operands : []);
            int first = _steps.Count;
            _steps.AddRange(needed.Where(code => done.Add(code) && held.Contains(code)).Select(code => MakeStep(code, null)));
            _steps.Add(MakeStep(result, row));
            _steps[first] = _steps[first] with { Comment = row.Comment };
        }
    }

    /// <summary>How many values its parts pass to each other on the stack. It is known once the kernel is written.</summary>
    public int SharedOnStack { get; private set; }

    private string Parameters => _kernel.IsShared ? "int output, in Batch<T> batch" : "in Batch<T> batch";

    /// <summary>
    /// Starts a method. Those that every solve runs many times are optimised from their first call, since tiered compilation would leave
    /// them many times slower for longer than most solves take.
    /// </summary>
    public static void BeginMethod(SourceWriter writer, string name)
    {
        writer.Line();
        if (name.EndsWith("Residual", StringComparison.Ordinal) || name.EndsWith("Jacobian", StringComparison.Ordinal)
            || name.EndsWith("Guards", StringComparison.Ordinal) || name.EndsWith("Features", StringComparison.Ordinal)
            || name.EndsWith("Start", StringComparison.Ordinal))
        {
            writer.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        }
    }

    public void Write(SourceWriter writer, bool isOverride)
    {
        BeginMethod(writer, _kernel.Name);
        writer.Open(isOverride
            ? $"public override void {_kernel.Name}<T>({Parameters})"
            : $"private void {_kernel.Name}<T>({Parameters}) {Constraint}");
        if (_steps.Sum(step => step.Size) <= MaxOperationsInLoop)
        {
            WriteLoop(writer);
            writer.Close();
        }
        else
        {
            WriteInParts(writer);
        }
    }

    private static bool IsComputed(Code code) => !code.IsConstant && code.Input is null;

    private void WriteLoop(SourceWriter writer)
    {
        List<Code> reads = [.. _steps.SelectMany(step => step.Reads).Distinct()];
        List<Code> inputs = [.. reads
            .Where(code => code.Input is { IsConstant: false })
            .OrderBy(code => _slots.TryGetValue(code.Input!, out int slot) ? slot : -1)];
        inputs.ForEach(input => Declare(input));
        Dictionary<Code, string> rows = inputs.ToDictionary(input => input, input => _names.Take(_variables[input] + "Row"));
        Dictionary<int, string> results = _kernel.Rows
            .Select(row => row.Index)
            .Distinct()
            .ToDictionary(index => index, index => _names.Take($"result{index}"));
        inputs.ForEach(input => writer.Line($"Row<T> {rows[input]} = new({RowOf(input)});"));
        results.Keys.Where(_ => !_kernel.IsShared).ToList()
            .ForEach(index => writer.Line($"Row<T> {results[index]} = new(batch.Result({index}));"));
        reads.FindAll(code => code.IsConstant).ForEach(constant => writer.Line($"T {Declare(constant)} = {_constants.Read(constant)};"));
        writer.Open("for (nint i = 0, end = batch.Count * batch.Step; i < end; i += batch.Step)");
        inputs.ForEach(input => writer.Line($"T {_variables[input]} = {rows[input]}[i];"));
        _steps.ForEach(step => WriteStep(writer, step, index => _kernel.IsShared ? $"new Row<T>(batch.Result({index}))" : results[index]));
        writer.Close();
    }

    private void WriteInParts(SourceWriter writer)
    {
        List<List<Step>> parts = [];
        int room = 0;
        foreach (Step step in _steps)
        {
            if (step.Size > room)
            {
                parts.Add([]);
                room = MaxOperationsInPart;
            }

            parts[parts.Count - 1].Add(step);
            room -= step.Size;
        }

        List<Code>[] imports = [.. parts.Select(part => part
            .SelectMany(step => step.Reads)
            .Except(part.Where(step => step.Row is null).Select(step => step.Code))
            .ToList())];
        Dictionary<Code, int> shared = imports.SelectMany(list => list).Where(IsComputed).Distinct().Indices();
        string Import(Code code) => code.IsConstant ? _constants.Read(code) : IsComputed(code)
            ? $"shared[{shared[code]}]" : $"{RowOf(code)}[i]";
        SharedOnStack = shared.Count > MaxSharedOnStack ? 0 : shared.Count;
        writer.Line(SharedOnStack > 0
            ? $"Values{SharedOnStack}<T> shared = default;"
            : shared.Count > 0 ? $"Span<T> shared = new T[{shared.Count}];" : "Span<T> shared = default;");
        writer.Open("for (int i = 0, count = batch.Count; i < count; i++)");
        for (int index = 0; index < parts.Count; index++)
        {
            writer.Line($"{_kernel.Name}Part{index}<T>({(_kernel.IsShared ? "output, " : "")}in batch, i, shared);");
        }

        writer.Close();
        writer.Close();
        for (int index = 0; index < parts.Count; index++)
        {
            BeginMethod(writer, _kernel.Name);
            writer.Open($"private void {_kernel.Name}Part{index}<T>({Parameters}, int i, Span<T> shared) {Constraint}");
            imports[index].ForEach(code => writer.Line($"T {Declare(code)} = {Import(code)};"));
            parts[index].ForEach(step => WriteStep(writer, step, row => $"batch.Result({row})"));
            parts[index]
                .FindAll(step => step.Row is null && shared.ContainsKey(step.Code))
                .ForEach(step => writer.Line($"shared[{shared[step.Code]}] = {_variables[step.Code]};"));
            writer.Close();
        }
    }

    private void WriteStep(SourceWriter writer, Step step, Func<int, string> result)
    {
        string? Variable(Code code, bool asDouble) =>
            asDouble ? _constants.Read(code) : _variables.TryGetValue(code, out string name) ? name : null;
        if (step.Comment is not null)
        {
            writer.Comment(step.Comment);
        }

        if (step.Row is not { } row)
        {
            string value = step.Code.Spell(Variable);
            writer.Line($"T {Declare(step.Code)} = {value};");
            return;
        }

        string condition = row.Output is null ? "" : $"if (output == {row.Output}) ";
        writer.Line($"{condition}{result(row.Index)}[i] = {Variable(step.Code, false) ?? step.Code.Spell(Variable)};");
    }

    private string Declare(Code code)
    {
        if (!_variables.TryGetValue(code, out string name))
        {
            string? wish = code.IsConstant ? Constants.NameOf(code) : code.Input is { } input ? Kernel.Label(input, _printer) : code.Name;
            _variables.Add(code, name = _names.Take(wish ?? "part"));
        }

        return name;
    }

    private string RowOf(Code input) => input.Input!.Op switch
    {
        Op.Space => input.Input.Axis == 0 ? "batch.X" : $"batch.Place({input.Input.Axis})",
        Op.Time => "batch.Time",
        _ => $"batch.Slot({_slots[input.Input]})",
    };

    /// <summary>One statement: it fills a variable, or a row.</summary>
    private sealed record Step(Code Code, Row? Row, int Size, List<Code> Reads, string? Comment = null);
}
