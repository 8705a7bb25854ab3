using EegBands;

[assembly: StoredAs(typeof(CalibratedModel), "calibrated")]

namespace EegBands;

/// <summary>A held-out row's class probabilities, and its true class.</summary>
internal sealed record HeldOutDecision(double[] Probabilities, int Label);

/// <summary>
/// Another classifier's probabilities, each raised to one power and rescaled. The winner stays the same.
/// </summary>
internal sealed record CalibratedModel(ITrainedClassifier Inner, double Power) : ITrainedClassifier
{
    private const double SmallestProbability = 1e-300;
    private const double LowestPower = 1e-5;
    private const double HighestPower = 100;
    private const int Bisections = 30;

    // How far above an even split the winner stays, even for a useless classifier.
    private const double SmallestLead = 0.005;

    /// <summary>
    /// The power at which the winner's mean probability is the share of the decisions that were right. Unlike a fit by
    /// likelihood, this is not ruled by the few decisions that are wrong by hundreds of log odds.
    /// </summary>
    public static double PowerFor(IReadOnlyList<HeldOutDecision> decisions)
    {
        if (decisions.Count == 0)
        {
            return LowestPower;
        }

        double even = 1.0 / decisions[0].Probabilities.Length;
        int right = decisions.Count(decision => Statistics.ArgMax(decision.Probabilities) == decision.Label);

        // By Laplace's rule of succession, no number of right decisions gives certainty.
        double surest = (decisions.Count + 1) / (decisions.Count + (1 / even));
        double target = Math.Max(even + SmallestLead, Math.Min(surest, right / (double)decisions.Count));
        double low = LowestPower;
        double high = HighestPower;
        for (int step = 0; step < Bisections; step++)
        {
            double power = Math.Sqrt(low * high);
            if (decisions.Average(decision => Temper(decision.Probabilities, power).Max()) < target)
            {
                low = power;
            }
            else
            {
                high = power;
            }
        }

        return low;
    }

    public static double[] Temper(ReadOnlySpan<double> probabilities, double power)
    {
        double[] tempered = new double[probabilities.Length];
        for (int label = 0; label < tempered.Length; label++)
        {
            tempered[label] = power * Math.Log(Math.Max(probabilities[label], SmallestProbability));
        }

        Statistics.Softmax(tempered);
        return tempered;
    }

    public Matrix Predict(Matrix features)
    {
        Matrix probabilities = Inner.Predict(features);
        for (int row = 0; row < probabilities.Rows; row++)
        {
            Temper(probabilities.Row(row), Power).CopyTo(probabilities.Row(row));
        }

        return probabilities;
    }

    public bool IsValidFor(int featureCount, int classCount) =>
        Power is >= LowestPower and <= HighestPower && Inner.IsValidFor(featureCount, classCount);
}
