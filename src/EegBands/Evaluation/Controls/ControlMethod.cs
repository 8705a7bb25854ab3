namespace EegBands;

/// <summary>What a control measures.</summary>
/// <param name="Rows">One for each epoch of a test; none if the control cannot be measured.</param>
/// <param name="Groups">The columns that are kept or left out together.</param>
/// <param name="Lack">Why there are no rows.</param>
internal sealed record ControlFeatures(double[][] Rows, int[][] Groups, string Lack = "")
{
    public static ControlFeatures Lacking(string reason) => new([], [], reason);
}

/// <summary>
/// Classifies by a control's features. An artefact shows in a few of them, so each fold keeps the groups in which one
/// differs nearly as clearly as the clearest, and gives them to discriminant analysis.
/// </summary>
internal sealed class ControlMethod(string name, TrialSet trials, ControlFeatures features) : IMethod
{
    // Of the largest share of variance that the classes explain.
    private const double ShareKept = 2 / 3.0;

    private readonly Dictionary<Epoch, double[]> _rows = trials
        .Epochs.Zip(features.Rows)
        .DistinctBy(pair => pair.First)
        .ToDictionary();

    public string Name => name;

    public IClassifier Classifier => new Lda();

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        Observation[] all =
        [
            .. training.Positions.Select(i => new Observation(training.Labels[i], _rows[training[i]])),
        ];
        double[] scores = new ClassContrast([all], training.Classes.Length).Scores;
        double Score(int[] group) => group.Max(column => scores[column]);
        double least = ShareKept * scores.Max();
        int[] kept = [.. features.Groups.Where(group => Score(group) >= least).SelectMany(group => group)];
        return new Selection([], new Columns(_rows, kept));
    }

    /// <summary>It knows only the epochs of its test, so no model can hold it.</summary>
    private sealed record Columns(Dictionary<Epoch, double[]> Rows, int[] Kept) : IFeatureExtractor
    {
        public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null) =>
            Matrix.FromRows([.. trials.Epochs.Select(epoch => Rows[epoch])]).SelectColumns(Kept);

        public int CountFeatures() => Kept.Length;

        public IEnumerable<string> NameFeatures(FeatureNames names) => Kept.Select(column => $"Control_{column}");

        public bool IsValidFor(EpochShape shape) => false;
    }
}
