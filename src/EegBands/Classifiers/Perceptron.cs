namespace EegBands;

/// <summary>
/// Rosenblatt's rule with a weight vector a class, on standardized features. It would never end on classes that
/// overlap, so it runs a fixed number of passes and keeps the best weights in its pocket (Gallant 1990).
/// </summary>
internal sealed record Perceptron : IClassifier
{
    private const int MostPasses = 200;
    private const double SmallestNorm = 1e-12;

    public string Name => nameof(Classifier.Perceptron);

    public ITrainedClassifier Fit(TrainingData data, WorkContext work)
    {
        Standardizer scaler = Standardizer.Fit(data.Features);

        // The weight of a constant last feature is the bias.
        Matrix ones = Matrix.Create(data.Features.Rows, 1, (_, _) => 1);
        Matrix x = Matrix.SideBySide([scaler.Apply(data.Features), ones]);
        Matrix weights = Train(x, data.Labels, data.ClassCount, work);

        // Weights of unit length make a score a distance in standard deviations. Its probabilities mean no more.
        double norm = Math.Max(SmallestNorm, SpanMath.Norm(weights.Values));
        return OnRawFeatures(weights.Scale(1 / norm), scaler);
    }

    private static Matrix Train(Matrix x, int[] labels, int classCount, WorkContext work)
    {
        var weights = new Matrix(classCount, x.Columns);
        var pocket = new Pocket(x, labels, weights.Clone());
        Random random = SeededRandom.Create(work.Seed, RandomUse.PerceptronOrder);
        double[] scores = new double[classCount];
        int streak = 0;
        int longestStreak = 0;
        for (int pass = 0; pass < MostPasses && !pocket.IsFlawless; pass++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            foreach (int i in random.Shuffled(Enumerable.Range(0, x.Rows)))
            {
                for (int k = 0; k < scores.Length; k++)
                {
                    scores[k] = SpanMath.Dot(weights.Row(k), x.Row(i));
                }

                int guess = Statistics.ArgMax(scores);
                int truth = labels[i];
                if (guess == truth)
                {
                    streak++;
                    continue;
                }

                // Weights that survived a record run of trials are worth counting in full.
                if (streak > longestStreak)
                {
                    longestStreak = streak;
                    pocket.Offer(weights);
                }

                streak = 0;
                SpanMath.Add(weights.Row(truth), x.Row(i), weights.Row(truth));
                SpanMath.Subtract(weights.Row(guess), x.Row(i), weights.Row(guess));
            }

            pocket.Offer(weights);
        }

        return pocket.Weights;
    }

    /// <summary>Folds the standardization into the weights, whose last column holds the biases.</summary>
    private static LinearModel OnRawFeatures(Matrix weights, Standardizer scaler)
    {
        int featureCount = weights.Columns - 1;
        Matrix raw = Matrix.Create(weights.Rows, featureCount, (k, j) => weights[k, j] / scaler.Scales[j]);
        double[] biases = new double[weights.Rows];
        for (int k = 0; k < biases.Length; k++)
        {
            biases[k] = weights[k, featureCount] - SpanMath.Dot(raw.Row(k), scaler.Means);
        }

        return new LinearModel(raw, biases);
    }

    /// <summary>Keeps a copy of the weights that got the most rows right.</summary>
    private sealed class Pocket(Matrix x, int[] labels, Matrix initial)
    {
        private int _right = -1;

        public Matrix Weights { get; private set; } = initial;

        public bool IsFlawless => _right == x.Rows;

        public void Offer(Matrix weights)
        {
            int right = TrainingData.CountRight(x.TimesTransposed(weights), labels);
            if (right > _right)
            {
                _right = right;
                Weights = weights.Clone();
            }
        }
    }
}
