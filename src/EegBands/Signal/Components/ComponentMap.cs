namespace EegBands;

/// <summary>A component's pattern less its median, since a reference adds the same to every channel.</summary>
internal sealed class ComponentMap
{
    public ComponentMap(ReadOnlySpan<double> pattern)
    {
        Values = pattern.ToArray();
        SpanMath.Subtract(Values, Statistics.Median(Values), Values);
        Peak = Statistics.ArgMax(Array.ConvertAll(Values, Math.Abs));
    }

    public double[] Values { get; }

    /// <summary>The channel that stands out most.</summary>
    public int Peak { get; }

    /// <summary>How much of the map's energy lies on that channel.</summary>
    public double PeakShare => Values[Peak] * Values[Peak] / SpanMath.SumOfSquares<double>(Values);
}
