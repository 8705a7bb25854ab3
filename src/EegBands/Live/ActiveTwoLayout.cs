namespace EegBands;

/// <summary>The channels of ActiView's frames, which the stream itself does not tell: cap, EX1-8, sensors, Jazz, AIB, Status.</summary>
internal sealed record ActiveTwoLayout(IReadOnlyList<string> CapChannels)
{
    public const int BytesPerSample = 3;
    public const double MicrovoltsPerCount = 1.0 / 32;

    private static readonly Dictionary<int, string> Caps = new()
    {
        [16] = "Fp1 Fp2 F4 Fz F3 T7 C3 Cz C4 T8 P4 Pz P3 O1 Oz O2",
        [32] =
            "Fp1 AF3 F7 F3 FC1 FC5 T7 C3 CP1 CP5 P7 P3 Pz PO3 O1 Oz O2 PO4 P4 P8 CP6 CP2 C4 T8 FC6 FC2 F4 F8 AF4 Fp2 Fz Cz",
        [64] =
            "Fp1 AF7 AF3 F1 F3 F5 F7 FT7 FC5 FC3 FC1 C1 C3 C5 T7 TP7 CP5 CP3 CP1 P1 P3 P5 P7 P9 PO7 PO3 O1 Iz Oz POz Pz CPz "
            + "Fpz Fp2 AF8 AF4 AFz Fz F2 F4 F6 F8 FT8 FC6 FC4 FC2 FCz Cz C2 C4 C6 T8 TP8 CP6 CP4 CP2 P2 P4 P6 P8 P10 PO8 PO4 O2",
    };

    public bool External { get; init; }

    public bool Sensors { get; init; }

    public bool Jazz { get; init; }

    public bool AnalogInputBox { get; init; }

    public bool Status { get; init; }

    /// <summary>A cap's 10-20 labels, or the connector's own, A1 to A32, B1 and so on. A count takes the first of them.</summary>
    public static string[] Labels(int? cap, int? count)
    {
        if (count > cap)
        {
            throw new EegException(Problem.InvalidSetting, $"A cap of {cap} does not have {count} channels.");
        }

        int total = count ?? cap ?? 0;
        return cap is { } size && Caps.TryGetValue(size, out string? labels)
            ? labels.Split(' ')[..total]
            : [.. Enumerable.Range(0, total).Select(i => $"{(char)('A' + (i / 32))}{(i % 32) + 1}")];
    }

    public Channel[] Channels(Action<string> warn)
    {
        static IEnumerable<string> Numbered(bool present, string name, int count) =>
            Enumerable.Range(1, present ? count : 0).Select(i => $"{name}{i}");
        string[] others =
        [
            .. Numbered(External, "EXG", 8),
            .. Sensors ? "GSR1 GSR2 Erg1 Erg2 Resp Plet Temp".Split(' ') : [],
            .. Numbered(Jazz, "Jazz", 9),
            .. Numbered(AnalogInputBox, "Ana", 32),
        ];
        return ChannelNames.Describe(
            [
                .. CapChannels.Select(name => (name, Channel.Microvolts, (ChannelKind?)null)),
                .. others.Select(name => (name, Channel.Microvolts, (ChannelKind?)ChannelKind.Other)),
                .. Status ? [("Status", "", ChannelKind.Status)] : Array.Empty<(string, string, ChannelKind?)>(),
            ],
            warn
        );
    }
}
