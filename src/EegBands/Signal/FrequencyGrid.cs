namespace EegBands;

/// <summary>Evenly spaced frequency bins.</summary>
internal sealed record FrequencyGrid(double Step, int FirstBin, int Count)
{
    // Rates such as 255.9 Hz put bins a hair off the whole numbers that bands are written in.
    private const double Tolerance = 0.04;

    public double this[int index] => Math.Round((FirstBin + index) * Step, 9);

    /// <summary>The indices of the bins from low to high, both included.</summary>
    public int[] Within(double low, double high)
    {
        double slack = Tolerance * Step;
        return [.. Enumerable.Range(0, Count).Where(i => this[i] >= low - slack && this[i] <= high + slack)];
    }
}
