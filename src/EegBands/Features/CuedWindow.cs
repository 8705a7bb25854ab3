namespace EegBands;

/// <summary>The part of the epochs in which a mental state can show.</summary>
internal static class CuedWindow
{
    /// <summary>A person takes about this long to follow a cue.</summary>
    private const double ReactionSeconds = 0.5;

    /// <summary>A band over that part: without the reaction, where the trials are long enough to spare it.</summary>
    public static BandSpec Band(double low, double high, TrialSet trials)
    {
        var band = new BandSpec(low, high);
        return FollowCue(trials)
            ? band with
            {
                Start = Math.Max(ReactionSeconds, trials.Start),
                End = trials.End,
            }
            : band;
    }

    public static SampleWindow Of(TrialSet trials)
    {
        BandSpec any = Band(0, 1, trials);
        return trials.Window(any.Start, any.End);
    }

    private static bool FollowCue(TrialSet trials)
    {
        double secondsAfterCue = trials.End - Math.Max(0, trials.Start);
        bool areWholeTrials = trials.Epochs.All(epoch => !epoch.Tag.IsContinuous && epoch.Start == trials.Start);
        return areWholeTrials && secondsAfterCue >= 4 * ReactionSeconds;
    }
}
