namespace EegBands;

/// <summary>What is known of the recordings behind a person's spectra. Study results store it.</summary>
/// <param name="SampleRate">That of the epochs.</param>
/// <param name="Positions">Each channel's place as x, y and z; empty where it is not known.</param>
/// <param name="Preparations">How the recordings were made and prepared.</param>
/// <param name="LowestPassed">In Hz. A background can be fitted from here on.</param>
/// <param name="HighestPassed">And up to here.</param>
internal sealed record SpectraSource(
    double SampleRate,
    double[][] Positions,
    Preparation[] Preparations,
    double LowestPassed,
    double HighestPassed
)
{
    /// <summary>Whether some class never took turns with the others.</summary>
    public bool IsConfounded { get; init; }

    /// <summary>How the classes were prepared differently, if that is the cause.</summary>
    public string? Unlike { get; init; }

    public static SpectraSource Of(TrialSet trials, ExperimentDesign design)
    {
        Recording[] recordings = [.. trials.Epochs.Select(epoch => epoch.Source).Distinct()];
        var sites = new ScalpSites(recordings[0]);
        double[] PlaceOf(string channel) =>
            sites.Find(channel) is var (x, y, z) ? [Math.Round(x, 4), Math.Round(y, 4), Math.Round(z, 4)] : [];
        (double Low, double High)[] passed = [.. recordings.Select(PeakSettings.UsualRange)];
        bool isConfounded = trials.Classes.Length > 1 && (design.IsConfounded || design.IsolatedClasses.Length > 0);
        return new SpectraSource(
            trials.SampleRate,
            [.. trials.Channels.Select(PlaceOf)],
            [.. recordings.Select(recording => recording.Preparation).Distinct()],
            passed.Max(range => range.Low),
            passed.Min(range => range.High)
        )
        {
            IsConfounded = isConfounded,
            Unlike = isConfounded ? design.Unlike : null,
        };
    }

    /// <summary>A recording without samples that knows where the channels lie.</summary>
    public RecordingParts Layout(string name, string[] channels)
    {
        Dictionary<string, ScalpPosition?> positions = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string channel, double[] place) in channels.Zip(Positions))
        {
            positions[channel] = place is [var x, var y, var z] ? new ScalpPosition(x, y, z) : null;
        }

        return new RecordingParts(
            name,
            SampleRate,
            [.. channels.Select(channel => new Channel(channel))],
            [],
            new Lineage(name)
        )
        {
            Subject = name,
            Positions = positions,
        };
    }

    public bool IsWhole(int channelCount) =>
        SampleRate > 0
        && Positions.Length == channelCount
        && Positions.All(place => place is not null)
        && Preparations.Length > 0
        && Preparations.All(made => made is not null);
}
