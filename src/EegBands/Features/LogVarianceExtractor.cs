using System.Numerics.Tensors;

namespace EegBands;

/// <summary>The logarithm of each channel's variance after a band-pass. A band of several ranges gives a feature a range.</summary>
internal sealed record LogVarianceExtractor(FilteredBand[] Bands) : IFeatureExtractor
{
    public static LogVarianceExtractor For(PlacedBand[] bands) =>
        new([
            .. bands.SelectMany(band =>
                band.Band.Ranges.Select(range => new FilteredBand(range.Low, range.High, band.Window, band.Channels))
            ),
        ]);

    public Matrix Extract(TrialSet trials, WorkContext work) =>
        Matrix.SideBySide([
            .. Bands.Select(band =>
                Matrix.FromRows(trials.Shared(band.Key(nameof(LogVarianceExtractor)), all => Compute(band, all, work)))
            ),
        ]);

    private static double[][] Compute(FilteredBand band, TrialSet trials, WorkContext work)
    {
        double[][] rows = new double[trials.Count][];
        work.For(
            trials.Count,
            () => new TrialFilter(band, trials.SampleRate),
            (trial, filter) =>
            {
                Scratch samples = filter.Filter(trials, trial);
                int length = band.Window.Length;
                float[] sums = new float[filter.Stride],
                    squares = new float[filter.Stride];
                for (int t = 0; t < length; t++)
                {
                    Span<float> x = samples.Slice((long)t * filter.Stride, filter.Stride);
                    TensorPrimitives.Add(sums, x, sums);
                    TensorPrimitives.MultiplyAdd(x, x, squares, squares);
                }

                rows[trial] =
                [
                    .. band.Channels.Select(
                        (_, c) => Statistics.LogPower((squares[c] / length) - Math.Pow(sums[c] / length, 2))
                    ),
                ];
            }
        );
        return rows;
    }
}
