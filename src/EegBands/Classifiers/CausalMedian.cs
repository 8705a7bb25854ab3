namespace EegBands;

/// <summary>The median of each class's probability over the last few seconds, as in Lan et al.</summary>
internal sealed class CausalMedian(double seconds)
{
    private readonly Queue<(double Time, double[] Probabilities)> _recent = new();

    /// <summary>Takes estimates in order of time, and returns smoothed probabilities that sum to one.</summary>
    public double[] Add(double time, double[] probabilities)
    {
        // A thousandth of slack, since times are rounded to samples: 2 s at 10 Hz hold 20 estimates.
        while (_recent.Count > 0 && time - _recent.Peek().Time >= 0.999 * seconds)
        {
            _recent.Dequeue();
        }

        _recent.Enqueue((time, probabilities));
        double[] medians = [.. probabilities.Select((_, label) => MedianOf(label))];
        double sum = medians.Sum();
        return sum > 0 ? [.. medians.Select(median => median / sum)] : probabilities;
    }

    private double MedianOf(int label) => Statistics.Quantile(_recent.Select(item => item.Probabilities[label]), 0.5);
}
