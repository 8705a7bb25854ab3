using EegBands;

[assembly: StoredAs(typeof(NarrowBands), "narrowBands")]

namespace EegBands;

/// <summary>One narrow band, with the matrix that decorrelates its channels.</summary>
internal sealed record NarrowBand(double Low, double High, Matrix Whitener);

/// <summary>
/// For each band, the log power of every decorrelated channel; and then, with <paramref name="HasCovariances"/>, the
/// lower triangle of the logarithm of their covariance.
/// </summary>
internal sealed record NarrowBands(SampleWindow Window, NarrowBand[] Bands, bool HasCovariances) : IFeatureExtractor
{
    // With more channels, a narrow band of one trial has too few values to estimate their covariance.
    private const int MostChannelsWithCovariances = 16;

    /// <inheritdoc cref="FilteredBand.IsInBank"/>
    public bool IsInBank { get; init; }

    public static NarrowBands Fit(
        IReadOnlyList<FrequencyRange> bands,
        SampleWindow window,
        TrialSet training,
        WorkContext work
    )
    {
        var plan = new FourierPlan(window, bands.Max(band => band.High), training.SampleRate, isInBank: true);
        var fourier = new TrialFourier(training, plan, work);
        NarrowBand Whitened(int b)
        {
            using BandCoefficients coefficients = fourier.Band(bands[b].Low, bands[b].High);
            return new NarrowBand(bands[b].Low, bands[b].High, coefficients.Whitener());
        }

        bool hasCovariances = training.Channels.Length is > 1 and <= MostChannelsWithCovariances;
        return new NarrowBands(window, work.Map(bands.Count, Whitened), hasCovariances) { IsInBank = true };
    }

    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null) =>
        Matrix.SideBySide(ExtractEach(trials, work, stream));

    /// <summary>Each band's own columns.</summary>
    public Matrix[] ExtractEach(TrialSet trials, WorkContext work, StreamState? stream = null)
    {
        var fourier = new TrialFourier(trials, PlanAt(trials.SampleRate), work, stream);
        Matrix Measure(NarrowBand band)
        {
            using BandCoefficients plain = fourier.Band(band.Low, band.High);
            using BandCoefficients whitened = plain.Times(band.Whitener);
            Matrix powers = whitened.LogPowers();
            return HasCovariances ? Matrix.SideBySide([powers, whitened.LogCovariances()]) : powers;
        }

        return work.Map(Bands.Length, b => trials.PerFold(new FeaturesKey(), () => Measure(Bands[b]), work, Bands[b]));
    }

    public IEnumerable<IEarlyWork> EarlyWork(double sampleRate) => [new EarlyFourier(PlanAt(sampleRate))];

    public Exposure ExposureAt(double sampleRate) =>
        Bands.Select(band => Exposures.OfBand(band.Low, band.High)).Union();

    public int CountFeatures()
    {
        int channels = Bands[0].Whitener.Rows;
        return Bands.Length * (channels + (HasCovariances ? LaneEigenSolver.PackedLength(channels) : 0));
    }

    public IEnumerable<string> NameFeatures(FeatureNames names)
    {
        IEnumerable<string> elements = HasCovariances ? FeatureNames.LowerTriangle(names.Channels.Length) : [];
        IEnumerable<string> Named(string kind, NarrowBand band, IEnumerable<string> parts) =>
            parts.Select(part => names.Name(kind, FeatureNames.Hertz(band.Low, band.High), Window, part));
        return Bands.SelectMany(band =>
            Named("Decorrelated", band, names.Channels).Concat(Named("Tangent", band, elements))
        );
    }

    public bool IsValidFor(EpochShape shape)
    {
        bool IsValid(NarrowBand? band) =>
            band is { Low: >= 0 }
            && band.Low < band.High
            && band.High <= shape.SampleRate / 2
            && band.Whitener.IsFiniteOfSize(shape.ChannelCount, shape.ChannelCount);

        return shape.Holds(Window, [0]) && Bands.Length > 0 && Bands.All(IsValid);
    }

    private FourierPlan PlanAt(double sampleRate) => new(Window, Bands.Max(band => band.High), sampleRate, IsInBank);
}
