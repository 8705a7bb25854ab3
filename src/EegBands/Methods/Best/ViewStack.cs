namespace EegBands;

/// <summary>Joins the views' decisions by a non-negative weight each. A view has one column for two classes, else one a class.</summary>
internal sealed record ViewStack(double[] Weights, double[] Biases) : IClassifier
{
    private const double PullPerTrial = 0.2;

    /// <summary>Stands for the stack until a selection has fitted one.</summary>
    public static ViewStack Unfitted { get; } = new([], []);

    public string Name => "Ridge";

    /// <summary>+1 for a trial's own class and −1 for the others.</summary>
    public static Matrix Targets(TrialSet trials) =>
        Matrix.Create(trials.Count, SpatialSettings.ProblemCount(trials.Classes.Length), (i, k) =>
            trials.Labels[i] == k ? 1 : -1
        );

    /// <summary>Least squares on the held-out decisions, pulled toward equal weights, as few trials cannot tell many views apart.</summary>
    public static double[] Weigh(RidgeView[] views, Matrix targets)
    {
        Matrix decisions = Matrix.FromRows([.. views.Select(view => view.LeftOut.Values)]);
        double pull = PullPerTrial * targets.Values.Length;
        double[] agreement = decisions.TimesTransposed(Matrix.FromRows([targets.Values])).Values;
        double[] weights = NonNegativeFit.Solve(
            decisions.TimesTransposed(decisions).AddDiagonal(pull),
            [.. agreement.Select(b => b + (pull / views.Length))]
        );
        double sum = weights.Sum();
        return [.. weights.Select(weight => sum > 0 ? weight / sum : 1.0 / views.Length)];
    }

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        // Other features than the views' own, from -Feature or -Pca, have no weights.
        if (Weights.Length == 0)
        {
            return new Lda().Fit(data, work);
        }

        int width = Biases.Length;
        double Sign(int label, int target) =>
            width == 1 ? 0.5 - label
            : label == target ? 1
            : 0;
        Matrix weights = Matrix.Create(data.ClassCount, data.Features.Columns, (label, j) =>
            Weights[j / width] * Sign(label, j % width)
        );
        double[] biases =
        [
            .. Enumerable
                .Range(0, data.ClassCount)
                .Select(label => Biases.Select((bias, k) => bias * Sign(label, k)).Sum()),
        ];

        // The training rows are held-out decisions, so their margins say how far to trust a new one.
        Matrix scores = data.Features.TimesTransposed(weights).MinusRow([.. biases.Select(bias => -bias)]);
        double slope = Calibration.Slope([
            .. data.Labels.SelectMany(
                (truth, i) =>
                    Enumerable
                        .Range(0, data.ClassCount)
                        .Where(other => other != truth)
                        .Select(other => scores[i, truth] - scores[i, other])
            ),
        ]);
        return new LinearModel(weights.Scale(slope), [.. biases.Select(bias => slope * bias)]);
    }
}
