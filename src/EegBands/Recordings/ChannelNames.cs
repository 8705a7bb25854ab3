using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>Cleans stored channel labels, and tells a channel's kind from its label and unit.</summary>
internal static partial class ChannelNames
{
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
            string cleaned = Clean(label) is { Length: > 0 } text ? text : $"Ch{i + 1}",
                name = cleaned;
            while (!taken.Add(name))
            {
                name = $"{cleaned}_{copies[cleaned] = copies.GetValueOrDefault(cleaned, 1) + 1}";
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

    public static string Clean(string label)
    {
        string name = label.Trim().TrimEnd('.').TrimEnd();
        return TypePrefix().Match(name) is { Success: true } prefix ? name[prefix.Length..] : name;
    }

    /// <summary>The name for a file, with a type prefix if its kind could not be told without one.</summary>
    public static string WithType(Channel channel) =>
        channel.Kind == ChannelKind.Status || GuessKind(channel.Name, channel.Unit) == channel.Kind
            ? channel.Name
            : $"{(channel.Kind == ChannelKind.Other ? "MISC" : channel.Kind.ToString().ToUpperInvariant())} {channel.Name}";

    /// <summary>The kind that a type word such as <c>EOG</c> or <c>TRIG</c> stands for.</summary>
    public static ChannelKind KindOfType(string type) =>
        type.Trim().ToUpperInvariant() switch
        {
            "EEG" or "ECOG" or "SEEG" => ChannelKind.Eeg,
            "EOG" or "VEOG" or "HEOG" => ChannelKind.Eog,
            "ECG" or "EKG" => ChannelKind.Ecg,
            "EMG" => ChannelKind.Emg,
            "TRIG" or "STIM" => ChannelKind.Status,
            _ => ChannelKind.Other,
        };

    public static ChannelKind GuessKind(string label, string unit)
    {
        label = label.Trim();
        bool Has(string word) => label.Contains(word, StringComparison.OrdinalIgnoreCase);
        return TypePrefix().Match(label) is { Success: true } prefix ? KindOfType(prefix.Groups[1].Value)
            : StatusLabel().IsMatch(label) ? ChannelKind.Status
            : Has("EOG") ? ChannelKind.Eog
            : Has("ECG") || Has("EKG") ? ChannelKind.Ecg
            : Has("EMG") ? ChannelKind.Emg
            : OtherLabel().IsMatch(label) || OtherUnit().IsMatch(unit) ? ChannelKind.Other
            : ChannelKind.Eeg;
    }

    [GeneratedRegex(@"^(EEG|EOG|ECG|EKG|EMG|MISC)[ :]+(?=\S)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TypePrefix();

    [GeneratedRegex(@"^(Status|Trig(ger)?s?|STI ?\d+|Stim)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StatusLabel();

    [GeneratedRegex(
        @"^(EXG?\d|GSR|EDA|Erg|Resp|Plet|Temp|SaO2|SpO2|Pulse\b|Event|Marker|Light|Sound|Photic|POL |Acc|Gyr|Ana(log)?[ _]?\d|Jazz|Battery|"
            + @"Time|Sample|Index|Packet|Misc|DC\d)|Counter|\bAux",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OtherLabel();

    [GeneratedRegex(
        @"^(Boolean|%|Deg.*|°.*|C|g|mg|bpm|[kM]?Ohm|[nuµ]?S|mmHg|m/s.*|Hz|ARU)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OtherUnit();
}
