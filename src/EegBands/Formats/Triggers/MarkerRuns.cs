namespace EegBands;

/// <summary>Turns a value for every sample into markers: one for each run of equal values.</summary>
/// <param name="zeroIsIdle">Whether 0 means no event, as in a trigger column, or is a class like any other.</param>
internal sealed class MarkerRuns(bool zeroIsIdle)
{
    private readonly List<Run> _runs = [];

    public int Count => _runs.Count;

    public static IEnumerable<Marker> Of(string[] values, bool zeroIsIdle, RecordingFile file, double rate)
    {
        var runs = new MarkerRuns(zeroIsIdle);
        for (int sample = 0; sample < values.Length; sample++)
        {
            runs.Add(sample, values[sample]);
        }

        return runs.ToMarkers(file, rate);
    }

    /// <summary>
    /// A run of one sample is a moment. The file must have its gaps already, since they move markers.
    /// </summary>
    public IEnumerable<Marker> ToMarkers(RecordingFile file, double rate) =>
        _runs.Select(run => new Marker(file.TimeOf(run.First, rate), run.Count > 1 ? run.Count / rate : 0, run.Label));

    public void Add(long sample, ReadOnlySpan<char> value)
    {
        if (ContinuesLastRun(sample, value))
        {
            _runs[^1] = _runs[^1] with { Count = _runs[^1].Count + 1 };
        }
        else if (!IsIdle(value))
        {
            _runs.Add(new Run(sample, 1, value.ToString()));
        }
    }

    private bool ContinuesLastRun(long sample, ReadOnlySpan<char> value) =>
        _runs is [.., Run last] && last.First + last.Count == sample && value.SequenceEqual(last.Label);

    private bool IsIdle(ReadOnlySpan<char> value) => value.IsEmpty || (zeroIsIdle && value.Trim("0.,").IsEmpty);

    private readonly record struct Run(long First, long Count, string Label);
}
