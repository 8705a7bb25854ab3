using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Where a recording's channels lie on the head: by their names, by BioSemi's caps, or by the file.</summary>
internal sealed partial class ScalpSites
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly Recording _recording;
    private readonly bool _isLettered;
    private readonly bool _hasStandardNames;
    private readonly Dictionary<string, string> _capSites;

    public ScalpSites(Recording recording)
    {
        _recording = recording;
        IEnumerable<Channel> eeg = recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg);
        HashSet<string> names = new(recording.Parts.Positions.Keys, StringComparer.OrdinalIgnoreCase);
        names.UnionWith(eeg.Select(channel => channel.Name));
        _isLettered = names.Any(LetteredName().IsMatch);
        _hasStandardNames = 2 * names.Count(name => TenFiveSystem.Find(name) is not null) > names.Count;
        _capSites = BioSemiCaps.SitesOf(names);
    }

    /// <summary>The size of the BioSemi cap that names such as A1 are taken to mean; 0 for none.</summary>
    public int AssumedCap => _capSites.Count;

    /// <summary>False only for what is clearly no scalp site. A name that says nothing is not doubted.</summary>
    public static bool IsOnScalp(Recording recording, string channel) => new ScalpSites(recording).IsOnScalp(channel);

    public bool IsOnScalp(string channel)
    {
        int index = ChannelSelector.Find(_recording.Channels, channel);
        ChannelKind kind = index < 0 ? ChannelNames.GuessKind(channel, "") : _recording.Channels[index].Kind;

        // Of a pair, the second is the reference: C3-A2 is on the scalp, and A2-A1 is not.
        string site = Electrodes(channel)[0];
        if (kind != ChannelKind.Eeg || ChannelNames.GuessKind(site, "") != ChannelKind.Eeg)
        {
            return false;
        }

        return (_isLettered && CapName().IsMatch(site)) || !OffScalpName().IsMatch(site);
    }

    /// <summary>On the unit sphere; null if unknown or off the scalp. A bipolar pair lies between its sites.</summary>
    public ScalpPosition? Find(string channel)
    {
        if (!IsOnScalp(channel))
        {
            return null;
        }

        string[] electrodes = Electrodes(channel);
        if (Locate(electrodes[0]) is not { } first)
        {
            return Stated(channel);
        }

        ScalpPosition? second = electrodes.Length == 2 && IsOnScalp(electrodes[1]) ? Locate(electrodes[1]) : null;
        ScalpPosition between = first + (second ?? first);

        // Opposite sites, such as T7 and T8, have no place between them.
        return between.Length > 0.1 ? between.OnUnitSphere : null;
    }

    private static string[] Electrodes(string channel) =>
        ChannelNames.Clean(channel).Split(['-', ':', '/', '–'], StringSplitOptions.TrimEntries);

    /// <summary>Standard names win over the file, whose axes may be turned. On a lettered cap, C3 is not C3.</summary>
    private ScalpPosition? Locate(string electrode)
    {
        if (_isLettered && CapName().IsMatch(electrode))
        {
            return Stated(electrode) ?? TenFiveSystem.Find(_capSites.GetValueOrDefault(electrode, ""));
        }

        ScalpPosition? standard = TenFiveSystem.Find(electrode);
        return _hasStandardNames ? standard ?? Stated(electrode) : Stated(electrode) ?? standard;
    }

    private ScalpPosition? Stated(string channel) => _recording.Parts.Positions.GetValueOrDefault(channel);

    /// <summary>A name that only a cap with lettered bundles has.</summary>
    [GeneratedRegex(@"^(A([3-9]|\d\d)|B\d\d?)$", AnyCase)]
    private static partial Regex LetteredName();

    [GeneratedRegex(@"^[A-H]\d\d?$", AnyCase)]
    private static partial Regex CapName();

    /// <summary>Ears, mastoids, the nose and face, and the eyes' electrodes by their usual short names.</summary>
    [GeneratedRegex(
        @"^([AM][12]|[LR](PA|M|E|OC)|M[LR]|[LIS]O[12]|[HV]EO.?|Nz|Nas(ion)?|Nose|Chin.*|Cheek.*)$"
            + @"|(?<![a-z])[LR]?(ear|eye)|(left|right)(ear|eye)|mast",
        AnyCase
    )]
    private static partial Regex OffScalpName();
}
