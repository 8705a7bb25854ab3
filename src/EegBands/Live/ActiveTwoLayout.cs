namespace EegBands;

/// <summary>
/// The channels of ActiView's frames, which the stream itself does not tell: cap, EX1-8, sensors, Jazz, AIB, Status.
/// </summary>
internal sealed record ActiveTwoLayout(IReadOnlyList<string> CapChannels)
{
    public const int BytesPerSample = 3;
    public const double MicrovoltsPerCount = 1.0 / 32;

    private const int ChannelsPerConnector = 32;

    private static readonly string[] SensorNames = ["GSR1", "GSR2", "Erg1", "Erg2", "Resp", "Plet", "Temp"];

    private static readonly Dictionary<int, string> Caps = new()
    {
        [16] = "Fp1 Fp2 F4 Fz F3 T7 C3 Cz C4 T8 P4 Pz P3 O1 Oz O2",
        [32] = BioSemiCaps.Sites32,
        [64] = BioSemiCaps.Sites64,
    };

    public bool External { get; init; }

    public bool Sensors { get; init; }

    public bool Jazz { get; init; }

    public bool AnalogInputBox { get; init; }

    public bool Status { get; init; }

    /// <summary>
    /// A cap's 10-20 labels, or the connector's own, A1 to A32, B1 and so on. A count takes the first of them.
    /// </summary>
    public static string[] Labels(int? cap, int? count)
    {
        if (count > cap)
        {
            throw new EegException(Problem.InvalidSetting, $"A cap of {cap} does not have {count} channels.");
        }

        int total = count ?? cap ?? 0;
        if (cap is { } size && Caps.TryGetValue(size, out string? labels))
        {
            return labels.Split(' ')[..total];
        }

        return [.. Enumerable.Range(0, total).Select(ConnectorLabel)];
    }

    public Channel[] Channels(Action<string> warn)
    {
        List<(string Label, string Unit, ChannelKind? Kind)> stored = [];
        foreach (string name in CapChannels)
        {
            stored.Add((name, Channel.Microvolts, null));
        }

        foreach (string name in AuxiliaryNames())
        {
            stored.Add((name, Channel.Microvolts, ChannelKind.Other));
        }

        if (Status)
        {
            stored.Add(("Status", "", ChannelKind.Status));
        }

        return ChannelNames.Describe(stored, warn);
    }

    private static string ConnectorLabel(int index)
    {
        char connector = (char)('A' + (index / ChannelsPerConnector));
        int pin = (index % ChannelsPerConnector) + 1;
        return $"{connector}{pin}";
    }

    private static string[] Numbered(string name, int count) =>
        [.. Enumerable.Range(1, count).Select(i => $"{name}{i}")];

    private string[] AuxiliaryNames() =>
        [
            .. External ? Numbered("EXG", 8) : [],
            .. Sensors ? SensorNames : [],
            .. Jazz ? Numbered("Jazz", 9) : [],
            .. AnalogInputBox ? Numbered("Ana", 32) : [],
        ];
}
