namespace FastMeta.Fitting.Solving;

/// <summary>Damped least squares within bounds, by an active set. The step 0 must be allowed.</summary>
internal sealed class BoundedStep
{
    private readonly Triangle _system;
    private readonly double[] _damping, _least, _most, _step;
    private readonly bool[] _isHeld;
    private readonly double _tolerance;

    /// <param name="system">The problem.</param>
    /// <param name="room">How far each unknown may fall, as a negative number, and rise.</param>
    /// <param name="damping">For each unknown, the entry of a further row that pulls it to 0, in its column's unit.</param>
    /// <param name="tolerance">The share of its length that a column must have for itself, or its unknown does not move.</param>
    public BoundedStep(Triangle system, (double Down, double Up)[] room, double[] damping, double tolerance)
    {
        int size = system.Unknowns;
        _system = system;
        _damping = damping;
        _tolerance = tolerance;
        _least = new double[size];
        _most = new double[size];
        _step = new double[size];
        _isHeld = new bool[size];
        for (int j = 0; j < size; j++)
        {
            _least[j] = Math.ScaleB(room[j].Down, system.ShiftOf(j));
            _most[j] = Math.ScaleB(room[j].Up, system.ShiftOf(j));
            _isHeld[j] = _least[j] == _most[j];
        }

        for (int round = 0; round <= 3 * size; round++)
        {
            if (Advance() && !Release())
            {
                break;
            }
        }
    }

    /// <summary>By how much the step lessens the sum of squares, if the problem is linear.</summary>
    public double Gain
    {
        get
        {
            int size = _step.Length;
            double[] rest = Rest(_ => true);
            ReadOnlySpan<double> before = _system.Columns[size].AsSpan(0, size), after = rest.AsSpan(0, size);
            return _system.Unscaled(size, _system.Unscaled(size, Dense.Dot(before, before) - Dense.Dot(after, after)));
        }
    }

    /// <summary>The change of an unknown.</summary>
    public double this[int unknown] => Math.ScaleB(_step[unknown], -_system.ShiftOf(unknown));

    /// <summary>A value after its step. One that meets its bound is exactly on it.</summary>
    public double Apply(int unknown, double value, Variable range)
    {
        if (_isHeld[unknown] && _step[unknown] != 0)
        {
            return _step[unknown] < 0 ? range.Lower : range.Upper;
        }

        return value + this[unknown];
    }

    /// <summary>Moves toward the best step of the free unknowns, and says whether it got there before a bound.</summary>
    private bool Advance()
    {
        int size = _step.Length;
        var free = new List<int>(size);
        var columns = new List<double[]>(size);
        for (int j = 0; j < size; j++)
        {
            if (!_isHeld[j])
            {
                double[] column = new double[2 * size];
                Array.Copy(_system.Columns[j], column, size);
                column[size + j] = _damping[j];
                free.Add(j);
                columns.Add(column);
            }
        }

        double[] goal = new Dense([.. columns], _tolerance).Solve(Rest(j => _isHeld[j]));
        double share = 1;
        int blocked = -1;
        for (int k = 0; k < goal.Length; k++)
        {
            int j = free[k];
            double allowed = Math.Clamp(goal[k], _least[j], _most[j]);
            double reach = (allowed - _step[j]) / (goal[k] - _step[j]);
            if (allowed != goal[k] && reach <= share)
            {
                share = reach;
                blocked = k;
            }
        }

        for (int k = 0; k < goal.Length; k++)
        {
            int j = free[k];
            double moved = blocked < 0 || k == blocked ? goal[k] : _step[j] + (share * (goal[k] - _step[j]));
            _step[j] = Math.Clamp(moved, _least[j], _most[j]);
            _isHeld[j] = k == blocked;
        }

        return blocked < 0;
    }

    /// <summary>Frees an unknown that pulls away from its bound, if there is one.</summary>
    private bool Release()
    {
        double[]? rest = null;
        for (int j = 0; j < _step.Length; j++)
        {
            if (!_isHeld[j] || _least[j] == _most[j])
            {
                continue;
            }

            rest ??= Rest(_ => true);
            double pull = Dense.Dot(_system.Columns[j].AsSpan(0, _step.Length), rest) - (_damping[j] * _damping[j] * _step[j]);
            if (_step[j] == _least[j] ? pull > _tolerance : pull < -_tolerance)
            {
                _isHeld[j] = false;
                return true;
            }
        }

        return false;
    }

    /// <summary>The right side, less what the steps of some unknowns explain.</summary>
    private double[] Rest(Func<int, bool> counts)
    {
        int size = _step.Length;
        double[] rest = new double[2 * size];
        Array.Copy(_system.Columns[size], rest, size);
        for (int j = 0; j < size; j++)
        {
            if (_step[j] != 0 && counts(j))
            {
                Dense.AddTo(rest, -_step[j], _system.Columns[j].AsSpan(0, size));
            }
        }

        return rest;
    }
}
