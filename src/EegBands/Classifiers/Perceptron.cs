using System.Numerics.Tensors;

namespace EegBands;

/// <summary>
/// Rosenblatt's rule with a weight vector a class, on standardized features. It would never end on classes that overlap, so it runs a
/// fixed number of passes and keeps the best weights in its pocket (Gallant 1990).
/// </summary>
internal sealed record Perceptron : IClassifier
{
    private const int MostPasses = 200;

    public string Name => nameof(Classifier.Perceptron);

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Standardizer scaler = Standardizer.Fit(data.Features);
        int n = data.Features.Rows,
            d = data.Features.Columns;
        Matrix x = Matrix.SideBySide([scaler.Apply(data.Features), Matrix.Create(n, 1, (_, _) => 1)]),
            weights = new(data.ClassCount, d + 1);
        (Matrix Weights, int Right) pocket = (weights.Clone(), -1);
        void OfferToPocket()
        {
            int right = TrainingData.CountRight(x.TimesTransposed(weights), data.Labels);
            pocket = right > pocket.Right ? (weights.Clone(), right) : pocket;
        }

        Random random = SeededRandom.Create(work.Seed, RandomUse.PerceptronOrder);
        double[] scores = new double[data.ClassCount];
        int streak = 0,
            longestStreak = 0;
        for (int pass = 0; pass < MostPasses && pocket.Right < n; pass++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            foreach (int i in random.Shuffled(Enumerable.Range(0, n)))
            {
                for (int k = 0; k < scores.Length; k++)
                {
                    scores[k] = TensorPrimitives.Dot<double>(weights.Row(k), x.Row(i));
                }

                int guess = Statistics.ArgMax(scores),
                    truth = data.Labels[i];
                if (guess == truth)
                {
                    streak++;
                    continue;
                }

                // Weights that survived a record run of trials are worth counting in full.
                if (streak > longestStreak)
                {
                    longestStreak = streak;
                    OfferToPocket();
                }

                streak = 0;
                TensorPrimitives.Add(weights.Row(truth), x.Row(i), weights.Row(truth));
                TensorPrimitives.Subtract(weights.Row(guess), x.Row(i), weights.Row(guess));
            }

            OfferToPocket();
        }

        // Weights of unit length make a score a distance in standard deviations, which is all that its probabilities mean.
        Matrix best = pocket.Weights.Scale(1 / Math.Max(1e-12, TensorPrimitives.Norm<double>(pocket.Weights.Values)));
        Matrix unscaled = Matrix.Create(best.Rows, d, (k, j) => best[k, j] / scaler.Scales[j]);
        return new LinearModel(
            unscaled,
            [.. scores.Select((_, k) => best[k, d] - TensorPrimitives.Dot<double>(unscaled.Row(k), scaler.Means))]
        );
    }
}
