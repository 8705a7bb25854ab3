namespace EegBands;

/// <summary>Training for sliding use: on short windows, as they will come.</summary>
/// <param name="Window">The seconds of signal behind each prediction.</param>
/// <param name="Rest">The class of what lies between the trials; null to leave that out.</param>
internal sealed record SlidingSettings(double Window = 1, string? Rest = null)
{
    /// <summary>The seconds of median for a model that was not trained to slide.</summary>
    public const double UsualSmooth = 2;

    /// <summary>A long median would bring back the lag that short windows avoid.</summary>
    public static double SmoothFor(SlidingSettings? sliding) => sliding is null ? UsualSmooth : sliding.Window / 2;

    /// <summary>The windows of an epoch, which overlap by half.</summary>
    public static Epoch[] WindowsOf(Epoch epoch, double seconds) =>
        [.. RecordingSplitter.WindowsOf(epoch, new SplitSettings { Window = seconds, Step = seconds / 2 })];
}
