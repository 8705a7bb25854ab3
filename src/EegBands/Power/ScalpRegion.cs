namespace EegBands;

/// <summary>Channels whose power is averaged: a part of the head, or the user's own list.</summary>
/// <param name="Name">What rows call it.</param>
/// <param name="Patterns">The user's channels, by names or wildcards; null for a part of the head.</param>
internal sealed record ScalpRegion(string Name, string[]? Patterns = null)
{
    // Sites of the 10-10 system. Any other electrode belongs to the part of the nearest.
    private static readonly (string Part, string Sites)[] Parts =
    [
        ("Frontal", "Fp1 Fpz Fp2 AF7 AF3 AFz AF4 AF8 F9 F7 F5 F3 F1 Fz F2 F4 F6 F8 F10"),
        ("Central", "FC5 FC3 FC1 FCz FC2 FC4 FC6 C5 C3 C1 Cz C2 C4 C6 CP5 CP3 CP1 CPz CP2 CP4 CP6"),
        ("Parietal", "P5 P3 P1 Pz P2 P4 P6"),
        ("Occipital", "PO9 PO7 PO3 POz PO4 PO8 PO10 O1 Oz O2 Iz"),
        ("Temporal", "FT9 FT7 FT8 FT10 T9 T7 T8 T10 TP9 TP7 TP8 TP10 P9 P7 P8 P10"),
    ];

    private static readonly (string Part, ScalpPosition Position)[] Anchors =
    [
        .. from part in Parts from site in part.Sites.Split(' ') select (part.Part, TenFiveSystem.Find(site)!.Value),
    ];

    public static string[] Names => [.. Parts.Select(part => part.Part)];

    /// <summary>Where alpha is strongest.</summary>
    public static ScalpRegion Posterior { get; } = new("Posterior") { Covers = ["Parietal", "Occipital"] };

    public static ScalpRegion All { get; } = new("All", ["*"]);

    private string[] Covers { get; init; } = [Name];

    public static ScalpRegion Named(string name)
    {
        if (Array.Find(Names, known => ChannelSelector.Same(known, name)) is not { } part)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"'{name}' is no region. The regions are {Prose.List(Names)}, or your own, "
                    + "as in @{ Back = 'P3', 'Pz', 'P4' }."
            );
        }

        return new ScalpRegion(part);
    }

    /// <summary>Those of the channels in use that it holds.</summary>
    public string[] Among(IEnumerable<string> inUse, Recording recording)
    {
        if (Patterns is not null)
        {
            IEnumerable<int> matching = Patterns.SelectMany(pattern =>
                ChannelSelector.Matching(recording.Channels, pattern)
            );
            return
            [
                .. inUse.Intersect(
                    matching.Select(channel => recording.Channels[channel].Name),
                    StringComparer.OrdinalIgnoreCase
                ),
            ];
        }

        var sites = new ScalpSites(recording);
        return
        [
            .. inUse.Where(channel =>
                sites.Find(channel) is { } place
                && Covers.Contains(Anchors.MaxBy(anchor => anchor.Position.Dot(place)).Part)
            ),
        ];
    }

    /// <summary>A name that matches nothing is probably mistyped, and the region would silently be smaller.</summary>
    public void WarnOfGaps(Recording[] recordings, bool isEmpty, WorkContext work)
    {
        if (isEmpty)
        {
            work.Warn($"The region {Name} was left out: it has no channel in use, or no pair for an asymmetry.");
        }

        foreach (string pattern in Patterns ?? [])
        {
            if (recordings.All(recording => ChannelSelector.Matching(recording.Channels, pattern).Length == 0))
            {
                work.Warn($"'{pattern}' of the region {Name} matches no channel.");
            }
        }
    }
}
