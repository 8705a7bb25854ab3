using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Sequential minimal optimization of the soft-margin dual, choosing pairs by second-order gain (Fan, Chen and Lin
/// 2005).
/// </summary>
internal sealed class Smo
{
    private const double Tolerance = 1e-3;
    private const long CachedValues = 1 << 25;
    private const double SmallestCurvature = 1e-12;

    // LIBSVM's cap on steps. It is reached only with an extreme cost, where the solution has long stopped changing.
    private const long LowestStepCap = 10_000_000;
    private const long StepCapPerRow = 100;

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
        _x = x;
        _y = y;
        _gamma = gamma;
        _cost = cost;
        _diagonal = [.. y.Select((_, i) => SvmMachine.KernelOf(x.Row(i), x.Row(i), gamma))];
        _rows = new double[]?[y.Length];
        _signed = new double[y.Length];
        _residual = [.. y.Select(label => (double)label)];
    }

    /// <summary>Labels are +1 and −1.</summary>
    public static SvmMachine Solve(Matrix x, int[] y, double? gamma, double cost, CancellationToken cancellation)
    {
        var smo = new Smo(x, y, gamma, cost);
        long mostSteps = Math.Max(LowestStepCap, StepCapPerRow * y.Length);
        for (long step = 0; step < mostSteps && smo.Improve(); step++)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        int[] support = [.. Enumerable.Range(0, y.Length).Where(i => smo._signed[i] != 0)];
        double[] coefficients = [.. support.Select(i => smo._signed[i])];
        return new SvmMachine(x.SelectRows(support), coefficients, smo.Bias(), gamma);
    }

    private double UpperBound(int i) => _y[i] > 0 ? _cost : 0;

    private double LowerBound(int i) => _y[i] > 0 ? 0 : -_cost;

    private double RoomToRise(int i) => UpperBound(i) - _signed[i];

    private double RoomToFall(int i) => _signed[i] - LowerBound(i);

    /// <summary>
    /// The mean residual of the multipliers inside their bounds; without any, the middle of what the others allow.
    /// </summary>
    private double Bias()
    {
        IEnumerable<int> all = Enumerable.Range(0, _y.Length);
        int[] free = [.. all.Where(i => RoomToRise(i) > 0 && RoomToFall(i) > 0)];
        if (free.Length > 0)
        {
            return free.Average(i => _residual[i]);
        }

        double atLeast = all.Where(i => RoomToRise(i) > 0).Max(i => _residual[i]);
        double atMost = all.Where(i => RoomToFall(i) > 0).Min(i => _residual[i]);
        return (atLeast + atMost) / 2;
    }

    /// <summary>Raises one multiplier and lowers another by as much. False when no pair is worth moving.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool Improve()
    {
        int up = SteepestRiser();
        double[] upRow = Row(up);
        if (BestPartner(up, upRow) is not (int down, double idealStep))
        {
            return false;
        }

        // A multiplier that reaches its bound is set to it exactly, so that rounding cannot leave it just inside.
        double step = Math.Min(idealStep, Math.Min(RoomToRise(up), RoomToFall(down)));
        _signed[up] = step == RoomToRise(up) ? UpperBound(up) : _signed[up] + step;
        _signed[down] = step == RoomToFall(down) ? LowerBound(down) : _signed[down] - step;
        double[] downRow = Row(down);
        for (int i = 0; i < _y.Length; i++)
        {
            _residual[i] -= step * (upRow[i] - downRow[i]);
        }

        return true;
    }

    /// <summary>Of the multipliers that can rise, the one with the largest residual.</summary>
    [MethodImpl(Lanes.Hot)]
    private int SteepestRiser()
    {
        int up = -1;
        for (int i = 0; i < _y.Length; i++)
        {
            if (RoomToRise(i) > 0 && (up < 0 || _residual[i] > _residual[up]))
            {
                up = i;
            }
        }

        return up;
    }

    /// <summary>
    /// The multiplier whose fall gains most, with the step if it had no bounds. Null when every gap is within the
    /// tolerance.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private (int Down, double Step)? BestPartner(int up, double[] upRow)
    {
        (int Down, double Step) best = (-1, 0);
        double bestGain = 0;
        double widestGap = 0;
        for (int i = 0; i < _y.Length; i++)
        {
            double gap = _residual[up] - _residual[i];
            if (gap > 0 && RoomToFall(i) > 0)
            {
                double curvature = _diagonal[up] + _diagonal[i] - (2 * upRow[i]);
                double step = gap / Math.Max(curvature, SmallestCurvature);
                double gain = gap * step;
                if (gain > bestGain)
                {
                    best = (i, step);
                    bestGain = gain;
                }

                widestGap = Math.Max(widestGap, gap);
            }
        }

        return widestGap < Tolerance ? null : best;
    }

    /// <summary>A row of the kernel matrix. When the cache is full, its oldest row makes room.</summary>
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
