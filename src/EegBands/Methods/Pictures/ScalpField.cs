namespace EegBands;

/// <summary>
/// A smooth surface through the electrodes' values: kriging with a Matérn 3/2 kernel, which also works for electrodes
/// in one line. It never leaves the range of the values, and has none far from every electrode.
/// </summary>
internal sealed class ScalpField
{
    // As chords of the unit sphere, 20 and 32 degrees. The longer just closes the gaps of the 10-20 system.
    private const double ShortestReach = 0.35;
    private const double LongestReach = 0.55;

    // Lets two channels share a place.
    private const double Nugget = 1e-3;

    private readonly ScalpPosition[] _electrodes;
    private readonly double[] _weights;
    private readonly double _reach;
    private readonly double _mean;
    private readonly double _lowest;
    private readonly double _highest;

    public ScalpField(ScalpPosition[] electrodes, double[] values)
    {
        _electrodes = electrodes;
        _mean = values.Average();
        _lowest = values.Min();
        _highest = values.Max();
        double spacing = Statistics.Quantile(electrodes.Select(ToNeighbour), 0.5);
        _reach = Math.Clamp(spacing, ShortestReach, LongestReach);

        int count = electrodes.Length;
        Matrix likeness = Matrix.Create(count, count, (i, j) => Kernel((electrodes[i] - electrodes[j]).Length));
        _weights = new Cholesky(likeness.AddDiagonal(Nugget)).Solve([.. values.Select(value => value - _mean)]);
    }

    /// <summary>NaN where no electrode is near.</summary>
    public double At(ScalpPosition position)
    {
        double value = _mean;
        double nearest = double.MaxValue;
        for (int i = 0; i < _electrodes.Length; i++)
        {
            double distance = (position - _electrodes[i]).Length;
            nearest = Math.Min(nearest, distance);
            value += _weights[i] * Kernel(distance);
        }

        return nearest <= _reach ? Math.Clamp(value, _lowest, _highest) : double.NaN;
    }

    private double ToNeighbour(ScalpPosition electrode) =>
        _electrodes.Select(other => (other - electrode).Length).Order().ElementAt(1);

    private double Kernel(double distance) => (1 + (distance / _reach)) * Math.Exp(-distance / _reach);
}
