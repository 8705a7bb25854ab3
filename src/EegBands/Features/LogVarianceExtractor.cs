using System.Runtime.CompilerServices;
using EegBands;

[assembly: StoredAs(typeof(LogVarianceExtractor), "logVariance")]

namespace EegBands;

/// <summary>
/// The logarithm of each channel's variance after a band-pass. A band of several ranges gives a feature a range.
/// </summary>
internal sealed record LogVarianceExtractor(FilteredBand[] Bands) : IFeatureExtractor
{
    public static LogVarianceExtractor For(PlacedBand[] bands)
    {
        IEnumerable<FilteredBand> filtered =
            from placed in bands
            from range in placed.Band.Ranges
            select new FilteredBand(range.Low, range.High, placed.Window, placed.Channels)
            {
                IsInBank = placed.Band.IsInBank,
            };
        return new LogVarianceExtractor([.. filtered]);
    }

    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null) =>
        Matrix.SideBySide([.. Bands.Select(band => ExtractBand(band, trials, work, stream))]);

    public IEnumerable<IEarlyWork> EarlyWork(double sampleRate) => Bands.SelectMany(band => EarlyCovariance.For(band));

    public Exposure ExposureAt(double sampleRate) =>
        Bands.Select(band => Exposures.OfBand(band.Low, band.High)).Union();

    public int CountFeatures() => Bands.Sum(band => band.Channels.Length);

    public IEnumerable<string> NameFeatures(FeatureNames names) =>
        Bands.SelectMany(band => band.Channels.Select(c => names.Name("LogVariance", band, names.Channels[c])));

    public bool IsValidFor(EpochShape shape) =>
        Bands.Length > 0 && Bands.All(band => band is not null && band.IsValidFor(shape));

    /// <summary>A bank needs the covariances anyway, and they hold the variances.</summary>
    private static Matrix ExtractBand(FilteredBand band, TrialSet trials, WorkContext work, StreamState? stream) =>
        band.IsInBank
            ? new TrialCovariances(trials, band, oas: false, work, stream).LogVariances()
            : Matrix.FromRows(trials.PerEpoch(band.Key<double[]>(), all => Compute(band, all, work), work));

    private static double[][] Compute(FilteredBand band, TrialSet trials, WorkContext work)
    {
        var signals = new BandSignals(trials, band, work);
        double[][] rows = new double[trials.Count][];
        work.For(
            trials.Count,
            () => new TrialFilter(band, signals),
            (trial, filter) => rows[trial] = LogVariances(filter.Filter(trial), filter.Stride, band)
        );
        return rows;
    }

    [MethodImpl(Lanes.Hot)]
    private static double[] LogVariances(Scratch samples, int stride, FilteredBand band)
    {
        int length = band.Window.Length;
        float[] sums = new float[stride];
        float[] squares = new float[stride];
        for (int t = 0; t < length; t++)
        {
            Span<float> x = samples.Slice((long)t * stride, stride);
            SpanMath.Add(sums, x, sums);
            SpanMath.MultiplyAdd(x, x, squares, squares);
        }

        double[] logVariances = new double[band.Channels.Length];
        for (int c = 0; c < logVariances.Length; c++)
        {
            float mean = sums[c] / length;
            float meanSquare = squares[c] / length;
            logVariances[c] = Statistics.LogPower(meanSquare - Math.Pow(mean, 2));
        }

        return logVariances;
    }
}
