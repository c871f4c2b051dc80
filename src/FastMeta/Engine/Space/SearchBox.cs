using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace FastMeta;

/// <summary>The box of free, real coordinates that algorithms search, and the map between it and the user's variables.</summary>
internal sealed class SearchBox
{
    private readonly Variable[] _variables;
    private readonly int _freeCount;
    private readonly int[] _discrete;
    private readonly bool[] _isCategory;

    public SearchBox(IEnumerable<Variable> variables)
    {
        _variables = [.. variables];
        _freeCount = _variables.Count(variable => !variable.IsFixed);
        _discrete = new int[_variables.Count(variable => variable is { IsFixed: false, IsDiscrete: true })];
        _isCategory = new bool[Math.Max(1, _freeCount)];

        // With every variable fixed, the algorithm still gets one coordinate, which nothing reads.
        Bounds = new Rows(4, Math.Max(1, _freeCount));
        Lower = Bounds[0];
        Upper = Bounds[1];
        Width = Bounds[2];
        Steps = Bounds[3];
        Upper[0] = Width[0] = 1;
        Measure();
    }

    /// <summary>The storage of the four rows below.</summary>
    public Rows Bounds { get; }

    public Row Lower { get; }

    public Row Upper { get; }

    public Row Width { get; }

    public Row Steps { get; }

    public ReadOnlySpan<Variable> Variables => _variables;

    /// <summary>The coordinates that are discrete.</summary>
    public ReadOnlySpan<int> Discrete => _discrete;

    public bool IsAllDiscrete => _discrete.Length == Lower.Length;

    public bool IsSinglePoint => _freeCount == 0;

    /// <summary>Whether a point of the box is the user's point as it stands.</summary>
    public bool IsIdentity { get; private set; }

    public bool IsCategory(int j) => _isCategory[j];

    /// <summary>How many values a discrete coordinate has.</summary>
    public double Levels(int j) => Math.Round(Width[j] / Steps[j]);

    /// <summary>Which of a discrete coordinate's values, from 0, a number stands for.</summary>
    public double LevelOf(int j, double x) => Math.Clamp(Math.Floor((x - Lower[j]) / Steps[j]), 0, Levels(j) - 1);

    /// <summary>The middle of the numbers that stand for one value of a discrete coordinate.</summary>
    public double AtLevel(int j, double level) => Lower[j] + ((level + 0.5) * Steps[j]);

    /// <summary>Takes new bounds in place; or returns a new box, if the number of free variables or of free discrete ones changes.</summary>
    public SearchBox WithBounds(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        RequireLength(lower, nameof(lower));
        RequireLength(upper, nameof(upper));
        int free = 0, discrete = 0;
        for (int j = 0; j < _variables.Length; j++)
        {
            Variable bounded = _variables[j].Within(lower[j], upper[j], j);
            free += bounded.IsFixed ? 0 : 1;
            discrete += bounded is { IsFixed: false, IsDiscrete: true } ? 1 : 0;
        }

        Variable[] changed = free == _freeCount && discrete == _discrete.Length ? _variables : new Variable[_variables.Length];
        for (int j = 0; j < changed.Length; j++)
        {
            changed[j] = _variables[j].Within(lower[j], upper[j], j);
        }

        Measure();
        return changed == _variables ? this : new SearchBox(changed);
    }

    public void CheckStart(ReadOnlySpan<double> start)
    {
        RequireLength(start, nameof(start));
        for (int j = 0; j < start.Length; j++)
        {
            Variable variable = _variables[j];
            if (!(start[j] >= variable.Lower && start[j] <= variable.Upper))
            {
                throw new ArgumentException(
                    Invariant($"start[{j}] is {start[j]}; variable '{variable.Name}' (index {j}) must be from {variable.Lower} to {variable.Upper}."),
                    nameof(start));
            }
        }
    }

    public void Encode(ReadOnlySpan<double> point, Row coordinates)
    {
        for (int j = 0, free = 0; j < _variables.Length; j++)
        {
            if (!_variables[j].IsFixed)
            {
                coordinates[free++] = _variables[j].ToSearch(_variables[j].Snap(point[j]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(Row coordinates, Span<double> point)
    {
        if (IsIdentity)
        {
            coordinates.Span.CopyTo(point);
            return;
        }

        for (int j = 0, free = 0; j < _variables.Length; j++)
        {
            ref readonly Variable variable = ref _variables[j];
            point[j] = variable.IsFixed ? variable.Lower : variable.FromSearch(coordinates[free++]);
        }
    }

    private void RequireLength(ReadOnlySpan<double> numbers, string name)
    {
        if (numbers.Length != _variables.Length)
        {
            throw new ArgumentException(
                Invariant($"{name} has length {numbers.Length}; it must have one number for each of the {_variables.Length} variables."),
                name);
        }
    }

    private void Measure()
    {
        IsIdentity = true;
        int free = 0, discrete = 0;
        foreach (ref readonly Variable variable in Variables)
        {
            IsIdentity &= variable is { Kind: VariableKind.Real, IsFixed: false };
            if (!variable.IsFixed)
            {
                (Lower[free], Upper[free], Steps[free]) = variable.SearchRange();
                Width[free] = Upper[free] - Lower[free];
                _isCategory[free] = variable.IsCategory;
                if (variable.IsDiscrete)
                {
                    _discrete[discrete++] = free;
                }

                free++;
            }
        }

        Lower.PadWithLast();
        Upper.PadWithLast();
        Width.PadWithLast();
    }
}
