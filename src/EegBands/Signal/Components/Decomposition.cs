using MathNet.Numerics.LinearAlgebra.Double;

namespace EegBands;

/// <summary>The independent components of one person's recordings, the largest first.</summary>
internal sealed class Decomposition
{
    private const int MostComponents = 128;
    private const int SamplesPerWeight = 10;

    // Samples that follow each other faster than this say little that is new.
    private const double EnoughRate = 200;

    // A reference, an interpolation or a copied channel leaves a direction with nothing but rounding in it.
    private const double RoundingOfLargest = 1e-6;
    private const double RoundingOfMedian = 1e-3;

    private const double TracedSeconds = 10;

    private Decomposition(Recording[] recordings, FitSamples samples, Matrix filters, Matrix patterns)
    {
        Recordings = recordings;
        Name = samples.Name;
        Channels = samples.Channels;
        Seconds = samples.Seconds;
        Filters = filters;
        Patterns = patterns;
    }

    public Recording[] Recordings { get; }

    public string Name { get; }

    public string[] Channels { get; }

    public string Unit => Recordings[0].Channels[ChannelSelector.Find(Recordings[0].Channels, Channels[0])].Unit;

    /// <summary>How many seconds it was learned from.</summary>
    public int Seconds { get; }

    /// <summary>A row a component, which gives it from the channels with a variance of 1.</summary>
    public Matrix Filters { get; }

    /// <summary>A row a component: what it puts on each channel.</summary>
    public Matrix Patterns { get; }

    public EegComponent[] Components { get; private set; } = [];

    public static Decomposition Of(Recording[] recordings, WorkContext work)
    {
        // 1. Take the good channels and the good seconds.
        var samples = new FitSamples(recordings, work);
        int stride = Math.Max(1, (int)(samples.Rate / EnoughRate));
        float[][] thinned = work.Map(samples.Eeg.Length, c => EveryNth(samples.Eeg[c], stride));

        // 2. Whiten them, in as many principal directions as their rank and their length allow.
        Matrix covariance = ChannelProducts.Covariance(thinned, work);
        Matrix whitener = Whitener(covariance, thinned[0].Length, samples.Name);

        // 3. Unmix. The patterns are the least-squares fit of the sources to the channels.
        Matrix filters = Picard.Unmix(ChannelMixer.Mix(whitener, thinned, work), work).Times(whitener);
        Matrix patterns = PatternsOf(filters, covariance);

        // 4. Give each source a variance of 1 and a positive peak, and put the largest first.
        Standardize(filters, patterns, covariance);
        double Share(int k) => SpanMath.SumOfSquares<double>(patterns.Row(k)) / covariance.Trace();
        int[] order = [.. Enumerable.Range(0, filters.Rows).OrderByDescending(Share)];
        var result = new Decomposition(recordings, samples, filters.SelectRows(order), patterns.SelectRows(order));

        // 5. Tell their kinds.
        result.Components = result.Describe(samples, [.. order.Select(Share)], work);
        return result;
    }

    /// <summary>The EEG channels of a recording that have no part in the components.</summary>
    public string[] LeftOutOf(Recording recording)
    {
        IEnumerable<Channel> eeg = recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg);
        return [.. eeg.Select(channel => channel.Name).Except(Channels, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>I − Σ pattern·filterᵀ over some components.</summary>
    public Matrix Without(IEnumerable<EegComponent> components)
    {
        int[] rows = [.. components.Select(component => component.Index)];
        return Patterns.SelectRows(rows).Transpose().Times(Filters.SelectRows(rows)).Scale(-1).AddDiagonal(1);
    }

    private static float[] EveryNth(float[] samples, int stride)
    {
        float[] taken = new float[samples.Length / stride];
        for (int t = 0; t < taken.Length; t++)
        {
            taken[t] = samples[t * stride];
        }

        return taken;
    }

    private static Matrix Whitener(Matrix covariance, int sampleCount, string owner)
    {
        (double[] variances, Matrix directions) = Eigen.Symmetric(covariance);
        double rounding = Math.Max(RoundingOfLargest * variances[^1], RoundingOfMedian * Statistics.Median(variances));
        int rank = variances.Count(variance => variance > rounding);
        if (2 * rank <= FitSamples.FewestChannels)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"{owner}: the channels hold only {Prose.Count(rank, "different signal")}, too few for independent "
                    + "components. Look for copied or very loud channels with Measure-EegQuality, and leave them out."
            );
        }

        int affordable = (int)Math.Sqrt(sampleCount / (double)SamplesPerWeight);
        int count = Math.Min(rank, Math.Min(affordable, MostComponents));
        return Matrix.Create(count, variances.Length, (k, c) =>
            directions[variances.Length - 1 - k, c] / Math.Sqrt(variances[^(k + 1)])
        );
    }

    /// <summary>(F·C·Fᵀ)⁻¹·F·C.</summary>
    private static Matrix PatternsOf(Matrix filters, Matrix covariance)
    {
        Matrix shared = filters.Times(covariance);
        var ofSources = new DenseMatrix(filters.Rows, filters.Rows, shared.TimesTransposed(filters).Values);
        return Matrix.FromRows(ofSources.Inverse().ToRowArrays()).Times(shared);
    }

    private static void Standardize(Matrix filters, Matrix patterns, Matrix covariance)
    {
        Matrix shared = filters.Times(covariance);
        for (int k = 0; k < filters.Rows; k++)
        {
            double deviation = Math.Sqrt(SpanMath.Dot<double>(shared.Row(k), filters.Row(k)));
            double scale = Math.CopySign(deviation, SpanMath.MaxMagnitude(patterns.Row(k)));
            SpanMath.Divide(filters.Row(k), scale, filters.Row(k));
            SpanMath.Multiply(patterns.Row(k), scale, patterns.Row(k));
        }
    }

    /// <summary>The stretch in which a source is strongest, since an artefact may be rare.</summary>
    private static float[] Loudest(float[] source, int length)
    {
        IEnumerable<int> starts = Enumerable.Range(0, source.Length / length).Select(i => i * length);
        int first = starts.MaxBy(start => Statistics.SumOfSquares(source.AsSpan(start, length)));
        return source[first..(first + length)];
    }

    private EegComponent[] Describe(FitSamples samples, double[] shares, WorkContext work)
    {
        float[][] sources = ChannelMixer.Mix(Filters, samples.Eeg, work);
        ComponentSpectrum[] spectra = ComponentSpectrum.Of(sources, samples.Rate, work);
        var judge = new ComponentJudge(Recordings[0], samples);
        return work.Map(sources.Length, k =>
        {
            var map = new ComponentMap(Patterns.Row(k));
            return new EegComponent(this, k, judge.KindOf(sources[k], spectra[k], map), shares[k], spectra[k])
            {
                Trace = Loudest(sources[k], (int)(TracedSeconds * samples.Rate)),
            };
        });
    }
}
