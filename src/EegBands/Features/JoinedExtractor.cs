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
        Matrix.SideBySide([.. Parts.Select(part => part.Extract(trials, work))]);

    public int CountFeatures() => Parts.Sum(part => part.CountFeatures());

    public IEnumerable<string> NameFeatures(FeatureNames names) => Parts.SelectMany(part => part.NameFeatures(names));

    public bool IsValidFor(EpochShape shape) =>
        Parts.Length > 0 && Parts.All(part => part is not null && part.IsValidFor(shape));
}
