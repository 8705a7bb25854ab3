using System.Numerics.Tensors;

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

/// <summary>Each trial's power in bands 2 Hz wide, centred on 6 to 35 Hz, and in cells of a quarter of a second.</summary>
internal sealed class ErdsPower
{
    public const double CellSeconds = 0.25;
    public const double HalfWidth = 1;

    private readonly float[]?[] _power;
    private readonly SampleWindow[] _windows;
    private readonly bool _hasBaseline;

    public ErdsPower(TrialSet trials, ErdsSettings settings, WorkContext work)
    {
        _hasBaseline = settings.Measure == ErdsMeasure.Erds;
        Centres =
        [
            .. Enumerable
                .Range(6, 30)
                .Select(hertz => (double)hertz)
                .Where(hertz => hertz + HalfWidth < trials.SampleRate / 2),
        ];

        // Cells are counted from the epoch's start, backward too, to take in a baseline that lies before it.
        int first = _hasBaseline
            ? Math.Min(0, (int)Math.Ceiling(((settings.BaselineStart - trials.Start) / CellSeconds) - 1e-9))
            : 0;
        int end = (int)((trials.End - trials.Start + (0.5 / trials.SampleRate)) / CellSeconds);
        Times =
        [
            .. Enumerable.Range(first, end - first).Select(cell => Math.Round(trials.Start + (cell * CellSeconds), 9)),
        ];
        FirstActiveCell = Times.Count(time => time < Math.Max(0, trials.Start) - 1e-9);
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

        _power = trials.Shared((nameof(ErdsPower), settings with { Alpha = 0 }), all => Compute(all, work));
        int lacking = _power.Count(trial => trial is null);
        if (lacking > 0)
        {
            string message = Invariant(
                $"The baseline, {settings.BaselineStart} to {settings.BaselineEnd} s, is missing from the recording"
            );
            work.Warn(
                2 * lacking < trials.Count
                    ? $"{message} for some trials, which were left out of the maps."
                    : throw new EegException(
                        Problem.NotEnoughData,
                        $"{message} for {lacking} of {trials.Count} trials. Choose another -Baseline, or use -Measure Power."
                    )
            );
        }
    }

    public double[] Centres { get; }

    /// <summary>When each cell begins, in seconds from the marker.</summary>
    public double[] Times { get; }

    /// <summary>The first cell that is both after the marker and in the epoch.</summary>
    public int FirstActiveCell { get; }

    public int[] Usable(IEnumerable<int> trials) => [.. trials.Where(trial => _power[trial] is not null)];

    /// <summary>
    /// One channel's values: a row a trial, and columns by frequency, then time. Power is divided by the baseline's mean over all these
    /// trials, since dividing each trial by its own would turn pure noise into a large synchronization.
    /// </summary>
    public Matrix Values(int[] trials, int channel, int firstCell = 0)
    {
        int cells = Times.Length - firstCell;
        var values = new Matrix(trials.Length, Centres.Length * cells);
        for (int f = 0; f < Centres.Length; f++)
        {
            int at = ((channel * Centres.Length) + f) * _windows.Length;
            double baseline = _hasBaseline
                ? Math.Max(1e-30, trials.Average(trial => (double)_power[trial]![at + Times.Length]))
                : 1;
            for (int row = 0; row < trials.Length; row++)
            {
                Span<double> target = values.Row(row).Slice(f * cells, cells);
                TensorPrimitives.ConvertChecked<float, double>(
                    _power[trials[row]].AsSpan(at + firstCell, cells),
                    target
                );
                TensorPrimitives.Divide(target, baseline, target);
            }
        }

        TensorPrimitives.Subtract(values.Values, _hasBaseline ? 1 : 0, values.Values);
        return values;
    }

    /// <summary>[channel][frequency][window] for each trial; null where the recording does not reach the baseline.</summary>
    private unsafe float[]?[] Compute(TrialSet trials, WorkContext work)
    {
        int from = _windows.Min(window => window.Offset),
            width = Lanes.Count;
        var span = new SampleWindow(from, _windows.Max(window => window.Offset + window.Length) - from);
        BandPass[] bands =
        [
            .. Centres.Select(centre => new BandPass(centre - HalfWidth, centre + HalfWidth, trials.SampleRate)),
        ];
        using WorkProgress progress = work.Begin("Computing time-frequency power", trials.Count);
        return work.Map(trials.Count, trial =>
        {
            progress.Advance();
            if (trials[trial].Slice(span.Offset, span.Length) is null)
            {
                return null;
            }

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
                        ColumnKernels.SumSquares(
                            filtered.Pointer + ((long)(_windows[w].Offset - from) * width),
                            _windows[w].Length,
                            width,
                            sums.Pointer
                        );
                        for (int lane = 0; lane < channels.Length; lane++)
                        {
                            power[(((channels[lane] * bands.Length) + f) * _windows.Length) + w] =
                                sums.Pointer[lane] / _windows[w].Length;
                        }
                    }
                }
            }

            return power;
        });
    }
}
