namespace PdeDsl.Regions.Geometry;

/// <summary>A point of a quadrature rule; on an edge, with the outward normal.</summary>
internal readonly record struct Node(Point Place, double Weight, Point Normal = default);
