using EegBands;

[assembly: StoredAs(typeof(Projection), "projection")]

namespace EegBands;

/// <summary>
/// Another extractor's features, centred and multiplied by each row of <paramref name="Components"/>.
/// </summary>
internal sealed record Projection(IFeatureExtractor Inner, double[] Means, Matrix Components) : IFeatureExtractor
{
    private const double SmallestNorm = 1e-300;

    /// <summary>The directions of largest variance in the training trials.</summary>
    public static Projection PrincipalComponents(
        IFeatureExtractor inner,
        int count,
        TrialSet training,
        WorkContext work
    )
    {
        Matrix features = inner.Extract(training, work);
        int most = Math.Min(features.Columns, features.Rows - 1);
        if (count > most)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-Pca {count} is too many: "
                    + $"{features.Columns} features of {features.Rows} training trials have {most} components."
            );
        }

        // With more features than trials, the trials' Gram matrix is the smaller problem and has the same components.
        double[] means = features.ColumnMeans();
        Matrix x = features.MinusRow(means);
        bool wide = x.Columns > x.Rows;
        Matrix vectors = Eigen.Symmetric(wide ? x.TimesTransposed(x) : x.Scatter()).Vectors;
        Matrix largest = vectors.SelectRows([.. Enumerable.Range(0, count).Select(k => vectors.Rows - 1 - k)]);
        Matrix components = wide ? largest.TimesTransposed(x.Transpose()) : largest;
        for (int k = 0; k < count; k++)
        {
            Span<double> component = components.Row(k);
            double norm = Math.Max(SmallestNorm, SpanMath.Norm(component));
            SpanMath.Divide(component, norm, component);
        }

        return new Projection(inner, means, components);
    }

    public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null) =>
        trials
            .PerFold(new FeaturesKey(), () => Inner.Extract(trials, work, stream), work, Inner)
            .MinusRow(Means)
            .TimesTransposed(Components);

    /// <summary>Of one row of the inner features, which it overwrites.</summary>
    public Matrix OfRow(Matrix inner)
    {
        SpanMath.Subtract<double>(inner.Values, Means, inner.Values);
        return inner.TimesTransposed(Components);
    }

    public IEnumerable<IEarlyWork> EarlyWork(double sampleRate) => Inner.EarlyWork(sampleRate);

    public Exposure ExposureAt(double sampleRate) => Inner.ExposureAt(sampleRate);

    public int CountFeatures() => Components.Rows;

    public IEnumerable<string> NameFeatures(FeatureNames names)
    {
        string[] stems = [.. Inner.NameFeatures(names).Select(FeatureNames.Stem).Distinct()];
        string of = stems is [var only] ? only : stems[0].Split('_')[0];
        return Enumerable.Range(1, Components.Rows).Select(number => $"Projection_{of}_{number}");
    }

    public bool IsValidFor(EpochShape shape) =>
        Inner.IsValidFor(shape)
        && Means.IsFiniteOfLength(Inner.CountFeatures())
        && Components.IsFiniteOfWidth(Means.Length);
}
