using EegBands;

[assembly: StoredAs(typeof(GuardedExtractor), "guarded")]

namespace EegBands;

/// <summary>Another extractor's features, of the channels as a <see cref="Guard"/> leaves them.</summary>
internal sealed record GuardedExtractor(Matrix Weights, IFeatureExtractor Inner) : IFeatureExtractor
{
    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null) =>
        Inner.Extract(trials.Through(Weights, work), work, stream);

    public Exposure ExposureAt(double sampleRate) => Inner.ExposureAt(sampleRate) & ~Exposure.Muscle;

    public IEnumerable<IEarlyWork> EarlyWork(double sampleRate) =>
        Inner.EarlyWork(sampleRate).Select(job => (job as EarlyCovariance)?.WithoutFilters() ?? job);

    public int CountFeatures() => Inner.CountFeatures();

    public IEnumerable<string> NameFeatures(FeatureNames names) => Inner.NameFeatures(names);

    public bool IsValidFor(EpochShape shape) =>
        Weights.IsFiniteOfSize(shape.ChannelCount, shape.ChannelCount) && Inner.IsValidFor(shape) && CanGuard(Inner);

    /// <summary>Only covariances and Fourier coefficients are mixed.</summary>
    public static bool CanGuard(Feature feature) =>
        feature is Feature.LogVariance or Feature.Csp or Feature.Cssd or Feature.Tangent or Feature.Decorrelated;

    private static bool CanGuard(IFeatureExtractor extractor) =>
        extractor switch
        {
            JoinedExtractor joined => joined.Parts.All(CanGuard),
            Projection projection => CanGuard(projection.Inner),
            LogVarianceExtractor variances => variances.Bands.All(band => band.IsInBank),
            _ => extractor is TangentSpace or SpatialFilters or NarrowBands,
        };
}
