namespace EegBands;

/// <summary>
/// Tells whether the windows of a stream have all their samples, without reading their overlap again.
/// </summary>
internal sealed class MissingWatch
{
    // The places in a run between which no sample is missing.
    private (StreamRun? Run, long From, long To) _complete;

    /// <param name="window">One epoch.</param>
    public bool IsComplete(TrialSet window)
    {
        StreamRun run = window[0].Source.Stream!.Run;
        long first = window[0].PlaceInRun;
        bool overlaps = run == _complete.Run && first >= _complete.From;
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
