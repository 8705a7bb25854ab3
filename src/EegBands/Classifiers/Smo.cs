using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Sequential minimal optimization of the soft-margin dual, choosing pairs by second-order gain (Fan, Chen and Lin 2005).</summary>
internal sealed class Smo
{
    private const double Tolerance = 1e-3;
    private const long CachedValues = 1 << 25;

    private readonly Matrix _x;
    private readonly int[] _y;
    private readonly double? _gamma;
    private readonly double _cost;
    private readonly double[] _diagonal;
    private readonly double[]?[] _rows;
    private readonly Queue<int> _cached = new();

    // Each multiplier times its label, and each label less the decision so far without its bias.
    private readonly double[] _signed;
    private readonly double[] _residual;

    private Smo(Matrix x, int[] y, double? gamma, double cost)
    {
        (_x, _y, _gamma, _cost) = (x, y, gamma, cost);
        _diagonal = [.. y.Select((_, i) => SvmMachine.KernelOf(x.Row(i), x.Row(i), gamma))];
        _rows = new double[]?[y.Length];
        _signed = new double[y.Length];
        _residual = [.. y.Select(label => (double)label)];
    }

    /// <summary>Labels are +1 and −1.</summary>
    public static SvmMachine Solve(Matrix x, int[] y, double? gamma, double cost, CancellationToken cancellation)
    {
        var smo = new Smo(x, y, gamma, cost);

        // LIBSVM's cap on steps. It is reached only with an extreme cost, where the solution has long stopped changing.
        for (long step = 0; step < Math.Max(10_000_000, 100L * y.Length) && smo.Improve(); step++)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        int[] all = [.. Enumerable.Range(0, y.Length)],
            support = [.. all.Where(i => smo._signed[i] != 0)];
        int[] free = [.. all.Where(i => smo.RoomToRise(i) > 0 && smo.RoomToFall(i) > 0)];
        double bias =
            free.Length > 0
                ? free.Average(i => smo._residual[i])
                : (
                    all.Where(i => smo.RoomToRise(i) > 0).Max(i => smo._residual[i])
                    + all.Where(i => smo.RoomToFall(i) > 0).Min(i => smo._residual[i])
                ) / 2;
        return new SvmMachine(x.SelectRows(support), [.. support.Select(i => smo._signed[i])], bias, gamma);
    }

    private double RoomToRise(int i) => (_y[i] > 0 ? _cost : 0) - _signed[i];

    private double RoomToFall(int i) => _signed[i] + (_y[i] > 0 ? 0 : _cost);

    [MethodImpl(Lanes.Hot)]
    private bool Improve()
    {
        int up = -1,
            down = -1;
        for (int i = 0; i < _y.Length; i++)
        {
            up = RoomToRise(i) > 0 && (up < 0 || _residual[i] > _residual[up]) ? i : up;
        }

        double[] upRow = Row(up);
        double widest = 0,
            bestGain = 0,
            step = 0;
        for (int i = 0; i < _y.Length; i++)
        {
            double gap = _residual[up] - _residual[i];
            if (gap > 0 && RoomToFall(i) > 0)
            {
                double ideal = gap / Math.Max(_diagonal[up] + _diagonal[i] - (2 * upRow[i]), 1e-12);
                (down, bestGain, step) = gap * ideal > bestGain ? (i, gap * ideal, ideal) : (down, bestGain, step);
                widest = Math.Max(widest, gap);
            }
        }

        if (widest < Tolerance)
        {
            return false;
        }

        // A multiplier that reaches its bound is set to it exactly, so that rounding cannot leave it just inside.
        step = Math.Min(step, Math.Min(RoomToRise(up), RoomToFall(down)));
        _signed[up] = step == RoomToRise(up) ? (_y[up] > 0 ? _cost : 0) : _signed[up] + step;
        _signed[down] = step == RoomToFall(down) ? (_y[down] > 0 ? 0 : -_cost) : _signed[down] - step;
        double[] downRow = Row(down);
        for (int i = 0; i < _y.Length; i++)
        {
            _residual[i] -= step * (upRow[i] - downRow[i]);
        }

        return true;
    }

    private double[] Row(int i)
    {
        if (_rows[i] is null)
        {
            if ((long)_cached.Count * _y.Length > CachedValues)
            {
                _rows[_cached.Dequeue()] = null;
            }

            _rows[i] = [.. _y.Select((_, j) => SvmMachine.KernelOf(_x.Row(i), _x.Row(j), _gamma))];
            _cached.Enqueue(i);
        }

        return _rows[i]!;
    }
}
