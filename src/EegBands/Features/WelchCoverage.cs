namespace EegBands;

internal static class WelchCoverage
{
    /// <summary>The settings with their range of frequencies widened to hold the bands.</summary>
    public static WelchSettings Covering(this WelchSettings settings, IReadOnlyList<BandSpec> bands) =>
        settings with
        {
            MinFrequency = bands.Select(band => band.Low).Append(settings.MinFrequency).Min(),
            MaxFrequency = bands.Select(band => band.High).Append(settings.MaxFrequency).Max(),
        };
}
