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

    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null) =>
        Matrix.SideBySide(
            trials.Count == 1
                ? OfOneWindow(trials, work, stream)
                : [.. Parts.Select(part => part.Extract(trials, work, stream))]
        );

    public IEnumerable<IEarlyWork> EarlyWork(double sampleRate) => Parts.SelectMany(part => part.EarlyWork(sampleRate));

    public Exposure ExposureAt(double sampleRate) => Parts.Select(part => part.ExposureAt(sampleRate)).Union();

    public int CountFeatures() => Parts.Sum(part => part.CountFeatures());

    public IEnumerable<string> NameFeatures(FeatureNames names) => Parts.SelectMany(part => part.NameFeatures(names));

    public bool IsValidFor(EpochShape shape) =>
        Parts.Length > 0 && Parts.All(part => part is not null && part.IsValidFor(shape));

    /// <summary>A live window has no other trials to share threads and vector lanes with, so its parts do.</summary>
    private Matrix[] OfOneWindow(TrialSet window, WorkContext work, StreamState? stream)
    {
        TangentSpace?[] spaces = [.. Parts.Select(part => (part as Projection)?.Inner as TangentSpace)];
        int[][] batches = [.. TangentSpace.Batches(spaces)];
        int[] others = [.. Enumerable.Range(0, Parts.Length).Where(p => spaces[p] is null)];
        var features = new Matrix[Parts.Length];
        void ExtractTangents(int[] batch)
        {
            IEnumerable<Matrix> vectors = TangentSpace.ExtractEach(
                [.. batch.Select(p => spaces[p]!)],
                window,
                work,
                stream
            );
            foreach ((int p, Matrix vector) in batch.Zip(vectors))
            {
                features[p] = ((Projection)Parts[p]).OfRow(vector);
            }
        }

        // The longest jobs go first, so that the threads end together.
        work.For(batches.Length + others.Length, job =>
        {
            if (job < batches.Length)
            {
                ExtractTangents(batches[job]);
                return;
            }

            int p = others[job - batches.Length];
            features[p] = Parts[p].Extract(window, work, stream);
        });
        return features;
    }
}
