namespace EegBands;

/// <summary>What the cells of a time-frequency map hold.</summary>
public enum ErdsMeasure
{
    /// <summary>Mean power over mean baseline power, less one: negative for desynchronization.</summary>
    Erds,

    /// <summary>Mean power in µV², which needs no baseline.</summary>
    Power,
}

internal sealed record ErdsSettings(
    ErdsMeasure Measure = ErdsMeasure.Erds,
    double BaselineStart = -1,
    double BaselineEnd = 0,
    double Alpha = 0.01
);

/// <summary>
/// Each trial's power in bands 2 Hz wide, centred on 6 to 35 Hz, and in cells of a quarter of a second.
/// </summary>
internal sealed class ErdsPower
{
    public const double CellSeconds = 0.25;
    public const double HalfWidth = 1;

    private const double RoundingSlack = 1e-9;

    private readonly float[]?[] _power;

    // The cells, and then the baseline if there is one.
    private readonly SampleWindow[] _windows;
    private readonly bool _hasBaseline;

    public ErdsPower(TrialSet trials, ErdsSettings settings, WorkContext work)
    {
        _hasBaseline = settings.Measure == ErdsMeasure.Erds;
        ChannelCount = trials.Channels.Length;
        Centres = CentresBelow(trials.SampleRate / 2);
        Times = CellTimes(trials, settings);
        FirstActiveCell = Times.Count(time => time < Math.Max(0, trials.Start) - RoundingSlack);
        if (Centres.Length == 0 || FirstActiveCell == Times.Length)
        {
            throw new EegException(
                Problem.NotEnoughData,
                "An ERDS map needs a quarter of a second after the marker, and a sample rate above 14 Hz."
            );
        }

        _windows = [.. Times.Select(time => trials.Around(time, Math.Min(trials.End, time + CellSeconds)))];
        if (_hasBaseline)
        {
            _windows = [.. _windows, trials.Around(settings.BaselineStart, settings.BaselineEnd)];
        }

        // Alpha does not change the power, so tests at any level share it.
        _power = trials.PerEpoch(new Key(settings with { Alpha = 0 }), all => Compute(all, work), work);
        CheckBaselines(trials.Count, settings, work);
    }

    public int ChannelCount { get; }

    public double[] Centres { get; }

    /// <summary>When each cell begins, in seconds from the marker.</summary>
    public double[] Times { get; }

    /// <summary>The first cell that is both after the marker and in the epoch.</summary>
    public int FirstActiveCell { get; }

    public int[] Usable(IEnumerable<int> trials) => [.. trials.Where(trial => _power[trial] is not null)];

    /// <summary>
    /// One channel's values: a row a trial, and columns by frequency, then time. Power is divided by the baseline's
    /// mean over all these trials, since dividing each trial by its own would turn pure noise into a large
    /// synchronization.
    /// </summary>
    public Matrix Values(int[] trials, int channel, int firstCell = 0)
    {
        int cells = Times.Length - firstCell;
        var values = new Matrix(trials.Length, Centres.Length * cells);
        for (int f = 0; f < Centres.Length; f++)
        {
            int at = IndexOf(channel, f);
            double baseline = _hasBaseline ? MeanBaseline(trials, at) : 1;
            for (int row = 0; row < trials.Length; row++)
            {
                ReadOnlySpan<float> source = _power[trials[row]].AsSpan(at + firstCell, cells);
                Span<double> target = values.Row(row).Slice(f * cells, cells);
                SpanMath.Convert(source, target);
                SpanMath.Divide(target, baseline, target);
            }
        }

        SpanMath.Subtract(values.Values, _hasBaseline ? 1 : 0, values.Values);
        return values;
    }

    /// <summary>
    /// What is taken off the first trials' map less the others', so that unequal counts make no difference.
    /// </summary>
    public double[] BiasOfDifference(int[] first, int[] others, int channel)
    {
        double excess = (1.0 / first.Length) - (1.0 / others.Length);
        return [.. RatioBias([.. first, .. others], channel).Select(bias => excess * bias)];
    }

    private static double[] CentresBelow(double nyquist)
    {
        List<double> centres = [];
        for (int hertz = 6; hertz <= 35 && hertz + HalfWidth < nyquist; hertz++)
        {
            centres.Add(hertz);
        }

        return [.. centres];
    }

    /// <summary>
    /// Cells are counted from the epoch's start, backward too, to take in a baseline that lies before it.
    /// </summary>
    private double[] CellTimes(TrialSet trials, ErdsSettings settings)
    {
        int first = 0;
        if (_hasBaseline)
        {
            double baselineCell = (settings.BaselineStart - trials.Start) / CellSeconds;
            first = Math.Min(0, (int)Math.Ceiling(baselineCell - RoundingSlack));
        }

        double halfSample = 0.5 / trials.SampleRate;
        int end = (int)((trials.End - trials.Start + halfSample) / CellSeconds);
        double TimeOf(int cell) => Math.Round(trials.Start + (cell * CellSeconds), 9);
        return [.. Enumerable.Range(first, end - first).Select(TimeOf)];
    }

    /// <summary>Trials without a baseline are left out, unless they are half of all or more.</summary>
    private void CheckBaselines(int trialCount, ErdsSettings settings, WorkContext work)
    {
        int lacking = _power.Count(trial => trial is null);
        if (lacking == 0)
        {
            return;
        }

        string cause = Invariant(
            $"The baseline, {settings.BaselineStart} to {settings.BaselineEnd} s, is missing from the recording"
        );
        if (2 * lacking >= trialCount)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"{cause} for {lacking} of {trialCount} trials. Choose another -Baseline, or use -Measure Power."
            );
        }

        work.Warn($"{cause} for some trials, which were left out of the maps.");
    }

    /// <summary>Where the windows of a channel and band begin in a trial's power.</summary>
    private int IndexOf(int channel, int band) => ((channel * Centres.Length) + band) * _windows.Length;

    /// <summary>
    /// A ratio R of mean power p to mean baseline b over n trials is too high by (R·Var(b) − Cov(p, b)) / n, with both
    /// on the scale of the baseline's mean. This is that for n = 1, in each cell.
    /// </summary>
    private double[] RatioBias(int[] trials, int channel)
    {
        double[] bias = new double[Centres.Length * Times.Length];
        for (int f = 0; f < Centres.Length && _hasBaseline; f++)
        {
            int at = IndexOf(channel, f);
            double mean = MeanBaseline(trials, at);
            double[] swings = [.. trials.Select(trial => (_power[trial]![at + Times.Length] / mean) - 1)];
            double variance = swings.Sum(swing => swing * swing) / (trials.Length - 1);
            for (int time = 0; time < Times.Length; time++)
            {
                double ratio = 0;
                double covariance = 0;
                for (int row = 0; row < trials.Length; row++)
                {
                    double power = _power[trials[row]]![at + time] / mean;
                    ratio += power / trials.Length;
                    covariance += power * swings[row] / (trials.Length - 1);
                }

                bias[(f * Times.Length) + time] = (ratio * variance) - covariance;
            }
        }

        return bias;
    }

    private double MeanBaseline(int[] trials, int firstWindow)
    {
        int baseline = firstWindow + Times.Length;
        return Math.Max(1e-30, trials.Average(trial => (double)_power[trial]![baseline]));
    }

    /// <summary>
    /// [channel][frequency][window] for each trial; null where the recording does not reach the baseline.
    /// </summary>
    private float[]?[] Compute(TrialSet trials, WorkContext work)
    {
        int from = _windows.Min(window => window.Offset);
        int to = _windows.Max(window => window.Offset + window.Length);
        var span = new SampleWindow(from, to - from);
        BandPass[] bands =
        [
            .. Centres.Select(centre => new BandPass(centre - HalfWidth, centre + HalfWidth, trials.SampleRate)),
        ];
        using WorkProgress progress = work.Begin("Computing time-frequency power", trials.Count);
        return work.Map(trials.Count, trial =>
        {
            progress.Advance();
            bool isRecorded = trials[trial].Slice(span.Offset, span.Length) is not null;
            return isRecorded ? ComputeTrial(trials, trial, span, bands) : null;
        });
    }

    /// <summary>Filters the span that holds all the windows, a channel to a vector lane.</summary>
    private unsafe float[] ComputeTrial(TrialSet trials, int trial, SampleWindow span, BandPass[] bands)
    {
        int width = Lanes.Count;
        float[] power = new float[trials.Channels.Length * bands.Length * _windows.Length];
        using var batch = new BandPassBatch(span.Length, bands.Max(band => band.Margin));
        using Scratch scratch = new(batch.WorkLength),
            filtered = new((long)span.Length * width),
            sums = new(width);
        foreach (int[] channels in Enumerable.Range(0, trials.Channels.Length).Chunk(width))
        {
            batch.Load([.. channels.Select(channel => trials.Stretch(trial, channel, span))], scratch);
            for (int f = 0; f < bands.Length; f++)
            {
                batch.Filter(bands[f], scratch, filtered.Pointer, width);
                for (int w = 0; w < _windows.Length; w++)
                {
                    SampleWindow window = _windows[w];
                    float* samples = filtered.Pointer + ((long)(window.Offset - span.Offset) * width);
                    ColumnKernels.SumSquares(samples, window.Length, width, sums.Pointer);
                    for (int lane = 0; lane < channels.Length; lane++)
                    {
                        power[IndexOf(channels[lane], f) + w] = sums.Pointer[lane] / window.Length;
                    }
                }
            }
        }

        return power;
    }

    private sealed record Key(ErdsSettings Settings) : IMemoryKey<float[]?>;
}
