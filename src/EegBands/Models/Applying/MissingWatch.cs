namespace EegBands;

/// <summary>
/// Tells whether the windows of a run have all their samples, without reading their overlap again.
/// </summary>
internal sealed class MissingWatch
{
    // The places in a run between which no sample is missing.
    private (object? Run, long From, long To) _complete;

    /// <param name="window">One epoch.</param>
    public bool IsComplete(TrialSet window)
    {
        object run = window[0].Run;
        long first = window[0].PlaceInRun;
        bool overlaps = run.Equals(_complete.Run) && first >= _complete.From;
        int known = overlaps ? (int)Math.Clamp(_complete.To - first, 0, window.Length) : 0;
        var rest = new SampleWindow(known, window.Length - known);
        for (int channel = 0; channel < window.Channels.Length; channel++)
        {
            if (SampleQuality.HasMissing(window.Stretch(0, channel, rest).Span))
            {
                return false;
            }
        }

        _complete = (run, first, first + window.Length);
        return true;
    }
}
