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
    /// <param name="views">The views.</param>
    /// <param name="targets">A row a trial.</param>
    /// <param name="votesOfLast">The last view counts as so many copies of itself would.</param>
    public static double[] Weigh(RidgeView[] views, Matrix targets, int votesOfLast)
    {
        Matrix decisions = Matrix.FromRows([.. views.Select(view => view.LeftOut.Values)]);
        double pull = PullPerTrial * targets.Values.Length;
        double[] agreement = decisions.TimesTransposed(Matrix.FromRows([targets.Values])).Values;
        Matrix overlap = decisions.TimesTransposed(decisions).AddDiagonal(pull);
        overlap.Values[^1] -= pull - (pull / votesOfLast);
        int votes = views.Length - 1 + votesOfLast;
        double[] weights = NonNegativeFit.Solve(overlap, [.. agreement.Select(b => b + (pull / votes))]);
        double sum = weights.Sum();
        return [.. weights.Select(weight => sum > 0 ? weight / sum : 1.0 / views.Length)];
    }

    /// <summary>
    /// The features are the models' decisions, and the method's own classifier is their weighted sum.
    /// </summary>
    public static Selection Selection(
        Band[] bands,
        (RidgeView Ridge, double Weight)[] views,
        TrialSet trials,
        IClassifier classifier,
        WorkContext work
    )
    {
        double Bias(int target) => views.Sum(view => view.Weight * view.Ridge.Biases[target]);
        double[] biases = [.. views[0].Ridge.Biases.Select((_, target) => Bias(target))];
        Matrix heldOut = Matrix.SideBySide([.. views.Select(view => view.Ridge.LeftOut.MinusRow(view.Ridge.Biases))]);
        return new Selection(bands, JoinedExtractor.Of(views.Select(view => view.Ridge.Decisions)))
        {
            Classifier = classifier is ViewStack ? new ViewStack([.. views.Select(view => view.Weight)], biases) : null,
            HeldOut = TrainingData.Of(heldOut, trials, work),
        };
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

        return new LinearModel(weights, biases);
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
