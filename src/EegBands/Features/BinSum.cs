namespace EegBands;

/// <summary>
/// A weighted sum of one channel's Welch bins. Bins count from the lowest one that the settings keep.
/// </summary>
internal sealed record BinSum(int Channel, int[] Bins, double[] Weights)
{
    /// <summary>Power: each density times the width of a bin.</summary>
    public static BinSum Power(int channel, int[] bins, FrequencyGrid grid) =>
        new(channel, bins, [.. bins.Select(_ => grid.Step)]);

    public double Of(double[] density)
    {
        double sum = 0;
        for (int i = 0; i < Bins.Length; i++)
        {
            sum += Weights[i] * density[Bins[i]];
        }

        return sum;
    }

    public bool IsValidFor(int binCount) => Bins.SelectAmong(binCount) && Weights.IsFiniteOfLength(Bins.Length);
}
