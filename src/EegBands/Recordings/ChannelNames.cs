using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Cleans stored channel labels, and tells a channel's kind from its label and unit.</summary>
internal static partial class ChannelNames
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private static readonly Remembered<string> Cleaned = new(WithoutPadding);
    private static readonly Remembered<ChannelKind?> KindsOfLabels = new(KindOfLabel);
    private static readonly Remembered<bool> OtherUnits = new(unit => OtherUnit().IsMatch(unit));

    /// <summary>Channels with unique names. A kind that the file states wins over what the label suggests.</summary>
    public static Channel[] Describe(
        IReadOnlyList<(string Label, string Unit, ChannelKind? Kind)> stored,
        Action<string> warn
    )
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var copies = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var channels = new Channel[stored.Count];
        List<string> renamed = [];
        for (int i = 0; i < stored.Count; i++)
        {
            (string label, string unit, ChannelKind? kind) = stored[i];
            string cleaned = Clean(label);
            if (cleaned.Length == 0)
            {
                cleaned = $"Ch{i + 1}";
            }

            string name = cleaned;
            while (!taken.Add(name))
            {
                int copy = copies.GetValueOrDefault(cleaned, 1) + 1;
                copies[cleaned] = copy;
                name = $"{cleaned}_{copy}";
            }

            if (name != cleaned)
            {
                renamed.Add(name);
            }

            channels[i] = new Channel(name, kind ?? GuessKind(label, unit), unit, label.Trim());
        }

        if (renamed.Count > 0)
        {
            warn($"Repeated channel labels were numbered: {Prose.List(renamed)}.");
        }

        return channels;
    }

    public static string Clean(string label) => Cleaned.Of(label);

    /// <summary>The name for a file, with a type prefix if its kind could not be told without one.</summary>
    public static string WithType(Channel channel)
    {
        if (channel.Kind == ChannelKind.Status || GuessKind(channel.Name, channel.Unit) == channel.Kind)
        {
            return channel.Name;
        }

        string type = channel.Kind == ChannelKind.Other ? "MISC" : channel.Kind.ToString().ToUpperInvariant();
        return $"{type} {channel.Name}";
    }

    /// <summary>The kind that a type word such as <c>EOG</c> or <c>TRIG</c> stands for.</summary>
    public static ChannelKind KindOfType(string type) =>
        type.Trim().ToUpperInvariant() switch
        {
            "EEG" or "ECOG" or "SEEG" => ChannelKind.Eeg,
            "EOG" or "VEOG" or "HEOG" => ChannelKind.Eog,
            "ECG" or "EKG" => ChannelKind.Ecg,
            "EMG" => ChannelKind.Emg,
            "TRIG" or "TRIGGER" or "TRIGGERS" or "STIM" or "MARKER" or "MARKERS" or "STATUS" => ChannelKind.Status,
            _ => ChannelKind.Other,
        };

    /// <summary>The word that other programs have for a kind.</summary>
    public static string TypeOf(ChannelKind kind) =>
        kind switch
        {
            ChannelKind.Status => "STIM",
            ChannelKind.Other => "MISC",
            _ => $"{kind}".ToUpperInvariant(),
        };

    /// <summary>Whether a label says that the channel holds a program's event codes.</summary>
    public static bool IsMarker(string label) => MarkerLabel().IsMatch(label.Trim());

    public static ChannelKind GuessKind(string label, string unit) =>
        KindsOfLabels.Of(label) ?? (OtherUnits.Of(unit) ? ChannelKind.Other : ChannelKind.Eeg);

    private static string WithoutPadding(string label)
    {
        string name = label.Trim().TrimEnd('.').TrimEnd();
        return TypePrefix().Match(name) is { Success: true } prefix ? name[prefix.Length..] : name;
    }

    private static ChannelKind? KindOfLabel(string label)
    {
        label = label.Trim();
        Match prefix = TypePrefix().Match(label);
        if (prefix.Success)
        {
            return KindOfType(prefix.Groups[1].Value);
        }

        bool Has(string word) => label.Contains(word, StringComparison.OrdinalIgnoreCase);
        return label switch
        {
            _ when StatusLabel().IsMatch(label) => ChannelKind.Status,
            _ when Has("EOG") || EyeLabel().IsMatch(label) => ChannelKind.Eog,
            _ when Has("ECG") || Has("EKG") => ChannelKind.Ecg,
            _ when Has("EMG") || MuscleLabel().IsMatch(label) => ChannelKind.Emg,
            _ when OtherLabel().IsMatch(label) || OtherWord().IsMatch(label) || IsMarker(label) => ChannelKind.Other,
            _ => null,
        };
    }

    [GeneratedRegex(@"^(EEG|EOG|ECG|EKG|EMG|MISC)[ :]+(?=\S)", AnyCase)]
    private static partial Regex TypePrefix();

    [GeneratedRegex(@"^(Mark(er)?s?|Mrk|Mkr|Marker_?(ValueInt|Hardware))$", AnyCase)]
    private static partial Regex MarkerLabel();

    [GeneratedRegex(@"^([LR]OC|[HV]EO[LRUD]?)([-:/ ]|$)", AnyCase)]
    private static partial Regex EyeLabel();

    [GeneratedRegex(@"^(Chin|Submental|[LR]?Leg|[LR]AT\d?$)", AnyCase)]
    private static partial Regex MuscleLabel();

    /// <summary>What clinical systems and headsets record beside the EEG.</summary>
    [GeneratedRegex(
        @"^(OSAT|PR|HR|IBI|RR|Bursts|Suppr|PPG\w*|SYNC|CNT|BAT|DT|VALID|Flow|Snore|Thor\w*|Chest|Abd\w*|Pos(ition)?)$"
            + @"|^(Interpolated|Raw_?Cq|Validation|Delta_?Time|Mag(net\w*)?[ _.]?[XYZ]|Quat|Nasal|Airflow|Heart|Oxi)"
            + @"|^(CQ|EQ|MOT|PM|POW|HSI|MC|FE)[._]|Quality|Imped|Time_?stamp|Battery",
        AnyCase
    )]
    private static partial Regex OtherWord();

    [GeneratedRegex(@"^(Status|Trig(ger)?s? ?\d?|STI ?\d*|Stim)$", AnyCase)]
    private static partial Regex StatusLabel();

    [GeneratedRegex(
        @"^(EXG?\d|GSR|EDA|Erg|Resp|Plet|Temp|SaO2|SpO2|Pulse\b|Event|Marker|Light|Sound|Photic|POL |"
            + @"Acc|Gyr|Ana(log)?[ _]?\d|Jazz|Battery|Time|Sample|Index|Packet|Misc|DC\d)|Counter|\bAux",
        AnyCase
    )]
    private static partial Regex OtherLabel();

    [GeneratedRegex(@"^(Boolean|%|Deg.*|°.*|C|g|mg|bpm|[kM]?Ohm|[nuµ]?S|mmHg|m/s.*|Hz|ARU)$", AnyCase)]
    private static partial Regex OtherUnit();
}
