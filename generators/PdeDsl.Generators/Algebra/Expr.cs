namespace PdeDsl.Generators.Algebra;

/// <summary>A node of an expression. A <see cref="Algebra.Pool"/> makes each one once, so equal expressions are the same object.</summary>
internal sealed class Expr(Pool pool, Op op, Expr[] args, double[] weights, double value, object? symbol)
{
    public Pool Pool { get; } = pool;

    public Op Op { get; } = op;

    public Expr[] Args { get; } = args;

    /// <summary>A sum's coefficients or a product's exponents.</summary>
    public double[] Weights { get; } = weights;

    /// <summary>A number's value, or how often a guarded function is differentiated.</summary>
    public double Value { get; } = value;

    /// <summary>The reading, parameter or callee.</summary>
    public object? Symbol { get; } = symbol;

    /// <summary>The order of making; an argument's is below its parent's.</summary>
    public int Id { get; private set; }

    public Traits Traits { get; private set; }

    public Positivity Positivity { get; private set; }

    public bool IsComplex { get; private set; }

    /// <summary>The highest derivative within, counting those in space and in time together.</summary>
    public int Order { get; private set; }

    /// <summary>The text that the user wrote for it, for messages.</summary>
    public string? Text { get; set; }

    /// <summary>The name that a <c>[Let]</c> gave it.</summary>
    public string? Name { get; set; }

    public Reading Reading => (Reading)Symbol!;

    public Local Variable => (Local)Symbol!;

    /// <summary>The locals within, apart from the variables of the integrals within.</summary>
    public Local[] Locals { get; private set; } = [];

    public Callee Callee => (Callee)Symbol!;

    /// <summary>Which coordinate a coordinate, a component of the normal or a derivative in space is along.</summary>
    public int Axis => (int)Value;

    public bool IsNumber => Op == Op.Number;

    public bool IsZero => IsNumber && Value == 0;

    /// <summary>Whether it is the same at every place and time.</summary>
    public bool IsConstant => !Has(Traits.Varies);

    public IEnumerable<(Expr Arg, double Weight)> Weighted => Args.Select((arg, index) => (arg, Weights[index]));

    public static Expr operator +(Expr left, Expr right) => left.Pool.Sum([(left, 1), (right, 1)]);

    public static Expr operator +(double left, Expr right) => right.Pool.Number(left) + right;

    public static Expr operator -(Expr left, Expr right) => left.Pool.Sum([(left, 1), (right, -1)]);

    public static Expr operator -(double left, Expr right) => right.Pool.Number(left) - right;

    public static Expr operator -(Expr left, double right) => left - left.Pool.Number(right);

    public static Expr operator -(Expr value) => -1 * value;

    public static Expr operator *(double left, Expr right) => right.Pool.Sum([(right, left)]);

    public static Expr operator *(Expr left, Expr right) => left.Pool.Product([(left, 1), (right, 1)]);

    public static Expr operator /(Expr left, Expr right) => left.Pool.Product([(left, 1), (right, -1)]);

    /// <summary>Whether it has any of the traits.</summary>
    public bool Has(Traits traits) => (Traits & traits) != 0;

    public Expr Pow(double exponent) => Pool.Power(this, Pool.Number(exponent));

    public Expr Apply(Op function) => Pool.Call(function, this);

    /// <summary>Takes a number out in front: <c>3*u</c> gives 3 and <c>u</c>.</summary>
    public (double Scale, Expr Core) SplitScale() =>
        IsNumber ? (Value, Pool.One) : Op == Op.Sum && Args.Length == 1 ? (Weights[0], Args[0]) : (1, this);

    /// <summary>Called once, when the pool finds that the node is new.</summary>
    public void Admit(int id)
    {
        Id = id;
        Locals = MemoryAlgebra.LocalsOf(this);
        IsComplex = Analysis.IsComplex(this);
        Order = Analysis.OrderOf(this);
        Traits = Analysis.TraitsOf(this);
        Positivity = IsComplex ? Positivity.Unknown : Analysis.PositivityOf(this);
    }
}
