namespace EegBands;

/// <summary>Turns a value for every sample into markers: one for each run of equal values.</summary>
/// <param name="zeroIsIdle">Whether 0 means no event, as in a trigger column, or is a class like any other.</param>
internal sealed class MarkerRuns(bool zeroIsIdle)
{
    private readonly List<(long First, long Count, string Label)> _runs = [];

    public void Add(long sample, ReadOnlySpan<char> value)
    {
        if (
            _runs.Count > 0
            && _runs[^1] is var (first, count, label)
            && first + count == sample
            && value.SequenceEqual(label)
        )
        {
            _runs[^1] = (first, count + 1, label);
        }
        else if (!value.IsEmpty && !(zeroIsIdle && value.Trim("0.,").IsEmpty))
        {
            _runs.Add((sample, 1, value.ToString()));
        }
    }

    /// <summary>A run of one sample is a moment, with no duration.</summary>
    public IEnumerable<(long Sample, double Samples, string Label)> Runs =>
        _runs.Select(run => (run.First, run.Count > 1 ? run.Count : 0.0, run.Label));
}
