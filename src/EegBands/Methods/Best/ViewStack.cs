namespace EegBands;

/// <summary>
/// Joins the views' decisions by a non-negative weight each. A view has one column for two classes, else one a class.
/// </summary>
internal sealed record ViewStack(double[] Weights, double[] Biases) : IClassifier
{
    private const double PullPerTrial = 0.2;

    /// <summary>Stands for the stack until a selection has fitted one.</summary>
    public static ViewStack Unfitted { get; } = new([], []);

    public string Name => "Ridge";

    /// <summary>Other features than the views' own, from -Feature or -Pca, have no weights.</summary>
    public IClassifier ForOtherFeatures => new Lda();

    /// <summary>+1 for a trial's own class and −1 for the others.</summary>
    public static Matrix Targets(TrialSet trials) =>
        Matrix.Create(trials.Count, SpatialSettings.ProblemCount(trials.Classes.Length), (i, k) =>
            trials.Labels[i] == k ? 1 : -1
        );

    /// <summary>
    /// Least squares on the held-out decisions, pulled toward equal weights, as few trials cannot tell many views
    /// apart.
    /// </summary>
    public static double[] Weigh(RidgeView[] views, Matrix targets)
    {
        Matrix decisions = Matrix.FromRows([.. views.Select(view => view.LeftOut.Values)]);
        double pull = PullPerTrial * targets.Values.Length;
        double[] agreement = decisions.TimesTransposed(Matrix.FromRows([targets.Values])).Values;
        Matrix overlap = decisions.TimesTransposed(decisions).AddDiagonal(pull);
        double[] weights = NonNegativeFit.Solve(overlap, [.. agreement.Select(b => b + (pull / views.Length))]);
        double sum = weights.Sum();
        return [.. weights.Select(weight => sum > 0 ? weight / sum : 1.0 / views.Length)];
    }

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        int width = Biases.Length;
        var weights = new Matrix(data.ClassCount, data.Features.Columns);
        double[] biases = new double[data.ClassCount];
        for (int label = 0; label < data.ClassCount; label++)
        {
            for (int column = 0; column < weights.Columns; column++)
            {
                (int view, int target) = Math.DivRem(column, width);
                weights[label, column] = Weights[view] * Vote(target, label);
            }

            for (int target = 0; target < width; target++)
            {
                biases[label] += Biases[target] * Vote(target, label);
            }
        }

        // The training rows are held-out decisions, so their margins say how far to trust a new one.
        Matrix scores = data.Features.TimesTransposed(weights).MinusRow([.. biases.Select(bias => -bias)]);
        double slope = Calibration.Slope(Margins(scores, data.Labels));
        return new LinearModel(weights.Scale(slope), [.. biases.Select(bias => slope * bias)]);
    }

    /// <summary>How far each trial's own class leads each of the others.</summary>
    private static double[] Margins(Matrix scores, int[] labels)
    {
        List<double> margins = [];
        for (int trial = 0; trial < labels.Length; trial++)
        {
            int truth = labels[trial];
            for (int other = 0; other < scores.Columns; other++)
            {
                if (other != truth)
                {
                    margins.Add(scores[trial, truth] - scores[trial, other]);
                }
            }
        }

        return [.. margins];
    }

    /// <summary>How much the decision on a target counts for a class.</summary>
    private double Vote(int target, int label)
    {
        bool oneTargetForTwoClasses = Biases.Length == 1;
        if (oneTargetForTwoClasses)
        {
            return label == 0 ? 0.5 : -0.5;
        }

        return label == target ? 1 : 0;
    }
}
