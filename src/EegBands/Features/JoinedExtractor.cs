using EegBands;

[assembly: StoredAs(typeof(JoinedExtractor), "joined")]

namespace EegBands;

/// <summary>The features of several extractors, side by side.</summary>
internal sealed record JoinedExtractor(IFeatureExtractor[] Parts) : IFeatureExtractor
{
    public static IFeatureExtractor Of(IEnumerable<IFeatureExtractor> parts)
    {
        IFeatureExtractor[] all = [.. parts];
        return all.Length == 1 ? all[0] : new JoinedExtractor(all);
    }

    public Matrix Extract(TrialSet trials, WorkContext work) =>
        Matrix.SideBySide(
            trials.Count == 1 ? OfOneWindow(trials, work) : [.. Parts.Select(part => part.Extract(trials, work))]
        );

    public int CountFeatures() => Parts.Sum(part => part.CountFeatures());

    public IEnumerable<string> NameFeatures(FeatureNames names) => Parts.SelectMany(part => part.NameFeatures(names));

    public bool IsValidFor(EpochShape shape) =>
        Parts.Length > 0 && Parts.All(part => part is not null && part.IsValidFor(shape));

    /// <summary>A live window has no other trials to share threads and vector lanes with, so its parts do.</summary>
    private Matrix[] OfOneWindow(TrialSet window, WorkContext work)
    {
        static TangentSpace? SpaceOf(IFeatureExtractor part) => (part as Projection)?.Inner as TangentSpace;
        Matrix?[] others = work.Map(Parts.Length, p =>
            SpaceOf(Parts[p]) is null ? Parts[p].Extract(window, work) : null
        );
        Dictionary<TangentSpace, Matrix> tangents = TangentSpace.ExtractEach(
            Parts.Select(SpaceOf).OfType<TangentSpace>(),
            window,
            work
        );
        return [.. Parts.Zip(others, (part, done) => done ?? ((Projection)part).Of(tangents[SpaceOf(part)!]))];
    }
}
