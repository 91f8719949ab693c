using PdeDsl.LinearAlgebra;

namespace PdeDsl.Elements;

/// <summary>Values that follow a mesh as it changes.</summary>
internal sealed unsafe class MeshState<T>(ElementLayout layout, Workspace workspace) where T : unmanaged, IEntry<T>
{
    private Buffer<T> _values;
    private Buffer<T> _spare;

    public Mesh Mesh { get; private set; } = Mesh.Empty;

    public T* Values => _values.Values;

    /// <summary>Starts over, with zeros, on a mesh.</summary>
    public void Reset(Mesh mesh)
    {
        Mesh = mesh;
        Vectors.Clear(_values.Reserve(workspace, layout.Size(mesh)), layout.Size(mesh));
    }

    public void CopyFrom(MeshState<T> other) => CopyFrom(other.Mesh, other.Values);

    public void CopyFrom(Mesh mesh, T* values)
    {
        Mesh = mesh;
        Vectors.Copy(values, _values.Reserve(workspace, layout.Size(Mesh)), layout.Size(Mesh));
    }

    /// <summary>Moves to a mesh that differs from the present one by splits and merges.</summary>
    public void MoveTo(Mesh mesh)
    {
        Transfer.Run(layout, Mesh, Values, layout, mesh, _spare.Reserve(workspace, layout.Size(mesh)));
        (_values, _spare, Mesh) = (_spare, _values, mesh);
    }
}
