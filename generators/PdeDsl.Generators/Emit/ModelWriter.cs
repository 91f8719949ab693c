using PdeDsl.Generators.Algebra;
using PdeDsl.Generators.Binding;
using PdeDsl.Generators.Lowering;

namespace PdeDsl.Generators.Emit;

/// <summary>
/// Writes a problem's model. It is a file-local class in a namespace of ours, where no name of the user's can hide another.
/// </summary>
internal sealed partial class ModelWriter
{
    public const string Namespace = "PdeDsl.Generated";
    public const string ClassName = "ProblemModel";
    public const string LagrangianName = "ProblemLagrangian";

    // Outputs that build on each other would take quadratic room if each of very many had a kernel of its own.
    private const int MaxSeparateOutputs = 64;

    private readonly SourceWriter _methods = new(depth: 2);
    private readonly SortedSet<int> _sharedSizes = [];
    private readonly LoweredModel _model;
    private readonly Printer _printer;
    private readonly CodeBuilder _builder;

    public ModelWriter(LoweredModel model)
    {
        (_model, _printer) = (model, model.Problem.Printer);
        _builder = new CodeBuilder(model.Guards, Constants.Read);
    }

    public Constants Constants { get; } = new();

    /// <param name="problemName">The user's class.</param>
    /// <param name="states">For the model of a Lagrangian, the model that it belongs to.</param>
    public string Write(string problemName, LoweredModel? states = null)
    {
        List<Kernel> outputs = OutputKernels();
        WritePlaces(place => place);
        BoxWriter.WriteEnds(_model.Problem.Box, _methods, end => Constants.Read(_builder.Of(end)));
        WriteGroupKernels();
        WriteClosedKernels();
        WriteDispatch("Output", "output", outputs);
        MemoryWriter? memory = _model.Memory is null ? null : new(_model, _model.Memory, outputs);
        WriteDispatch("Formula", "kernel", memory?.Kernels ?? []);
        string name = states is null ? ClassName : LagrangianName;
        return WriteClass($"{name} : Model", name, writer => new ShapeWriter(_model, writer)
            .Write(problemName, outputs, memory, states), end => end);
    }

    private string WriteClass(string header, string name, Action<SourceWriter> writeShape, Func<Expr, Expr> ofEnd)
    {
        var writer = new SourceWriter();
        writer.Open($"namespace {Namespace}");
        writer.Line("using global::System;");
        writer.Line("using global::System.Runtime.CompilerServices;");
        writer.Line("using global::PdeDsl.CompilerServices;");
        writer.Line();
        writer.Open($"file sealed class {header}");
        writeShape(writer);
        writer.Line();
        Constants.Write(writer, name, _model.Problem.Domain is { } domain
            ? [("Left", _builder.Of(ofEnd(domain.Left))), ("Right", _builder.Of(ofEnd(domain.Right)))]
            : []);
        writer.Append(_methods);
        foreach (int size in _sharedSizes.Where(size => size > 0))
        {
            writer.Line();
            writer.Line($"[global::System.Runtime.CompilerServices.InlineArray({size})]");
            writer.Open($"private struct Values{size}<T>");
            writer.Line("private T _first;");
            writer.Close();
        }

        writer.Close();
        writer.Close();
        return writer.ToString();
    }

    private void WritePlaces(Func<Expr, Expr> ofPlace)
    {
        List<string> arms = [.. _model.Groups
            .Select((group, index) => group.Place is null ? null : $"{index} => {Constants.Read(_builder.Of(ofPlace(group.Place)))},")
            .OfType<string>()];
        if (arms.Count > 0)
        {
            _methods.Line();
            _methods.Open("public override double Place(int group) => group switch");
            arms.ForEach(_methods.Line);
            _methods.Line("_ => base.Place(group),");
            _methods.Close("};");
        }
    }

    private void WriteGroupKernels()
    {
        void Write(string method, Func<Group, IEnumerable<(Expr Value, string? Comment)>> rows, bool isRequired = false)
        {
            string Name(Group group, int index) =>
                $"{group.Kind}{(group.Kind is GroupKind.Interior or GroupKind.Lumped ? "" : $"{index}")}{method}";
            IEnumerable<Kernel> kernels =
                _model.Groups.Select((group, index) =>
                    new Kernel(Name(group, index), group.Slots, Rows(rows(group))) { UsesFloors = true, Terms = group.Memory.StandIns });
            WriteDispatch(method, "group", [.. kernels], isRequired);
        }

        string? Entry(Group group, int equation, int slot) => $"Equation {equation} by {Kernel.Label(group.Slots[slot], _printer)}";
        Write("Residual", group => group.Equations.Select(equation => (equation.Residual, (string?)equation.Text)), isRequired: true);
        Write("Jacobian", group => group.Entries.Select(entry => (entry.Value, Entry(group, entry.Equation, entry.Slot))),
            isRequired: true);
        Write("Guards", group => group.Guards.Select(row => (row.Value, (string?)null)));
        Write("Terms", group => group.Terms.Select(term => (term.Value, (string?)null)));
    }

    private void WriteClosedKernels()
    {
        Pool pool = _model.Problem.Pool;
        void Write(string method, IEnumerable<(Expr, string?)> rows)
        {
            if (Rows(rows) is { Count: > 0 } all)
            {
                WriteKernel(new Kernel(method, [], all), isOverride: true);
            }
        }

        IEnumerable<(Expr, string?)> Each(Func<LoweredUnknown, Expr?> value) =>
            _model.Unknowns.Select(unknown =>
                (value(unknown) ?? pool.Zero, (string?)_printer.Print(pool.Slot(new Reading(unknown.Unknown)))));
        Write("Start", Each(unknown => unknown.Start));
        Write("Exact", _model.Problem.Exacts.Count == 0 ? [] : Each(unknown => unknown.Exact));
        Write("ExactDefects", _model.ExactChecks.SelectMany(check =>
            new (Expr, string?)[] { (check.Defect, check.Text), (check.Size, null) }));
        IReadOnlyList<(Expr Value, string Text)> levels = _model.Problem.Box?.Region?.Levels ?? [];
        Write("Levels", levels.Select(level => (level.Value, (string?)level.Text)));
        Write("LevelSlopes", levels.SelectMany(level =>
            _model.Problem.Box!.Domains.Select((_, axis) => (pool.By(axis)[level.Value], (string?)null))));
        Write("Features", _model.Features.Select(feature => (feature.Value, (string?)null)));
    }

    private List<Kernel> OutputKernels()
    {
        IReadOnlyList<Output> outputs = _model.Problem.Outputs;
        Dictionary<Unknown, int> indices = _model.Problem.Unknowns.Indices();
        Kernel Make(string name, List<Row> rows, TermScope terms) =>
            new(name, Groups.SortedSlots(rows.Select(row => row.Value).Concat(terms.Arguments), indices), rows) { Terms = terms.StandIns };
        TermScope TermsOf(int index) => _model.Memory?.Outputs[index] ?? TermScope.Empty;
        IEnumerable<Row> RowsOf(Output output, int? selector) =>
            output.Parts.Select((part, row) => new Row(row, part, row == 0 ? output.Name : null, selector));
        return outputs.Count <= MaxSeparateOutputs || _model.Memory is not null
            ? [.. outputs.Select((output, index) => Make($"Output{index}", [.. RowsOf(output, null)], TermsOf(index)))]
            : [Make("Output", [.. outputs.SelectMany((output, index) => RowsOf(output, index))], TermScope.Empty)];
    }

    private void WriteDispatch(string method, string selector, List<Kernel> kernels, bool isRequired = false)
    {
        if (kernels is [{ IsShared: true } shared])
        {
            WriteKernel(shared, isOverride: true);
            return;
        }

        List<(Kernel Kernel, int Index)> cases = [.. kernels
            .Select((kernel, index) => (kernel, index))
            .Where(pair => pair.kernel.Rows.Count > 0)];
        if (cases.Count == 0 && !isRequired)
        {
            return;
        }

        KernelWriter.BeginMethod(_methods, method);
        _methods.Open($"public override void {method}<T>(int {selector}, in Batch<T> batch)");
        if (cases.Count > 0)
        {
            _methods.Open($"switch ({selector})");
            cases.ForEach(entry => _methods.Line($"case {entry.Index}: {entry.Kernel.Name}(in batch); break;"));
            _methods.Close();
        }

        _methods.Close();
        cases.ForEach(entry => WriteKernel(entry.Kernel, isOverride: false));
    }

    private void WriteKernel(Kernel kernel, bool isOverride)
    {
        var writer = new KernelWriter(kernel, _builder, Constants, _printer);
        writer.Write(_methods, isOverride);
        _sharedSizes.Add(writer.SharedOnStack);
    }

    private static List<Row> Rows(IEnumerable<(Expr Value, string? Comment)> rows) =>
        [.. rows.Select((row, index) => new Row(index, row.Value, row.Comment))];
}
