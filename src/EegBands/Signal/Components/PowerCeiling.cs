namespace EegBands;

/// <summary>
/// Keeps a cleaning from adding power. A component's filter also picks up noise, which its removal would spread to
/// channels that had less. So each channel gets the weights v that are closest to the wanted ones u, by
/// (v − u)ᵀ·C·(v − u), among those with vᵀ·C_b·v no more than the channel's own power in each band b of each recording.
/// </summary>
internal sealed class PowerCeiling
{
    // 0.04 dB. Without it, the channels that an artefact does not reach would all sit on their ceilings.
    private const double Allowance = 1.01;
    private const double Precision = 0.002;
    private const int MostIterations = 60;
    private const int MostAttempts = 20;

    // A band with less of the channel's power than this holds nothing but rounding.
    private const double Rounding = 1e-10;

    // Of the median channel's variance. It keeps weight off directions that a reference has emptied.
    private const double Ridge = 1e-3;

    // In Hz. They divide the textbook bands, and set the mains apart.
    private static readonly double[] Edges =
    [
        0.5,
        1,
        2,
        3,
        4,
        6,
        8,
        10,
        12,
        13,
        16,
        20,
        25,
        30,
        35,
        40,
        45,
        48,
        52,
        58,
        62,
        70,
        80,
        100,
        150,
        250,
    ];

    private readonly Matrix[] _bands;
    private readonly Matrix _metric;

    public PowerCeiling(IEnumerable<Recording> recordings, string[] channels, WorkContext work)
    {
        _bands = [.. recordings.SelectMany(recording => ChannelProducts.InBands(recording, channels, Edges, work))];
        _metric = new Matrix(channels.Length, channels.Length);

        // Drift has a ceiling, but no say in what is close.
        foreach (Matrix band in _bands.Where((_, b) => b % Edges.Length > 0))
        {
            _metric.Add(band);
        }

        double usual = Statistics.Median(Enumerable.Range(0, channels.Length).Select(c => _metric[c, c]));
        _metric.AddDiagonal(usual > 0 ? Ridge * usual : 1);
    }

    /// <summary>A row a channel.</summary>
    public double[][] Limit(Matrix wanted, WorkContext work)
    {
        using WorkProgress progress = work.Begin("Keeping the cleaning from adding power", wanted.Rows);
        return work.Map(wanted.Rows, channel =>
        {
            double[] weights = Limit(channel, wanted.Row(channel).ToArray(), work);
            progress.Advance();
            return weights;
        });
    }

    private static double[] Times(Matrix symmetric, double[] vector) =>
        Matrix.FromRows([vector]).TimesTransposed(symmetric).Values;

    private static double Dot(double[] a, double[] b) => SpanMath.Dot<double>(a, b);

    /// <summary>The problem is convex, so it is solved by Newton's method on its dual: a price for each band.</summary>
    private double[] Limit(int channel, double[] wanted, WorkContext work)
    {
        Ceiling[] ceilings =
        [
            .. _bands
                .Where(band => band[channel, channel] > Rounding * _metric[channel, channel])
                .Select(band => new Ceiling(band, Allowance * band[channel, channel])),
        ];
        double[] pull = Times(_metric, wanted);
        Solution best = Solve(ceilings, pull, new double[ceilings.Length]);
        for (int iteration = 0; iteration < MostIterations && !best.IsSettled; iteration++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (Improve(best, ceilings, pull) is not { } better)
            {
                break;
            }

            best = better;
        }

        // What little excess is left is scaled away.
        double scale = 1 / Math.Sqrt(1 + best.Excess.Append(0).Max());
        return Array.ConvertAll(best.Weights, weight => scale * weight);
    }

    /// <summary>v = (C + Σ price·C_b / ceiling)⁻¹·C·u.</summary>
    private Solution Solve(Ceiling[] ceilings, double[] pull, double[] prices)
    {
        Matrix system = _metric.Clone();
        foreach ((Ceiling ceiling, double price) in ceilings.Zip(prices).Where(pair => pair.Second > 0))
        {
            system.Add(ceiling.Band, price / ceiling.Power);
        }

        var factor = new Cholesky(system);
        double[] weights = factor.Solve([.. pull]);
        double[][] slopes = [.. ceilings.Select(ceiling => ceiling.Slope(weights))];
        double[] excess = [.. slopes.Select(slope => Dot(slope, weights) - 1)];
        return new Solution(prices, weights, slopes, excess, factor, -Dot(pull, weights) - prices.Sum());
    }

    /// <summary>A Newton step in the prices that are above zero or should be; null if none raises the dual.</summary>
    private Solution? Improve(Solution now, Ceiling[] ceilings, double[] pull)
    {
        int[] free = [.. Enumerable.Range(0, ceilings.Length).Where(b => now.Prices[b] > 0 || now.Excess[b] > 0)];
        Matrix slopes = Matrix.FromRows([.. free.Select(b => now.Slopes[b])]);
        Matrix solved = Matrix.FromRows([.. free.Select(b => now.Factor.Solve([.. now.Slopes[b]]))]);
        Matrix curvature = slopes.TimesTransposed(solved).Scale(2);

        // Neighbouring bands are nearly alike. More damping turns the step toward the gradient, which always gains.
        double damping = 1e-4;
        for (int attempt = 0; attempt < MostAttempts; attempt++, damping *= 4)
        {
            Matrix damped = Matrix.Create(free.Length, free.Length, (i, j) =>
                curvature[i, j] * (i == j ? 1 + damping : 1)
            );
            double[] step = new Cholesky(damped.AddDiagonal(double.Epsilon)).Solve([
                .. free.Select(b => now.Excess[b]),
            ]);
            double[] prices = [.. now.Prices];
            for (int i = 0; i < free.Length; i++)
            {
                prices[free[i]] = Math.Max(0, prices[free[i]] + step[i]);
            }

            Solution next = Solve(ceilings, pull, prices);
            if (next.Dual > now.Dual)
            {
                return next;
            }
        }

        return null;
    }

    private sealed record Ceiling(Matrix Band, double Power)
    {
        public double[] Slope(double[] weights) => Array.ConvertAll(Times(Band, weights), value => value / Power);
    }

    /// <summary>The best weights at some prices. A band's excess is its power over its ceiling, less 1.</summary>
    private sealed record Solution(
        double[] Prices,
        double[] Weights,
        double[][] Slopes,
        double[] Excess,
        Cholesky Factor,
        double Dual
    )
    {
        public bool IsSettled =>
            Excess.Select((excess, b) => Prices[b] > 0 ? Math.Abs(excess) : excess).All(gap => gap < Precision);
    }
}
