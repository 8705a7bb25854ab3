namespace EegBands;

/// <summary>The channels of a file that go into the recording: all at one rate, named, and with voltages in µV.</summary>
/// <param name="Indices">Their places in the file.</param>
/// <param name="Channels">What the recording calls them.</param>
/// <param name="Factors">What each stored value is multiplied by.</param>
internal sealed record ChannelChoice(int[] Indices, Channel[] Channels, float[] Factors)
{
    public static ChannelChoice Make(ImportSession session, IReadOnlyList<StoredChannel> stored)
    {
        ImportOptions options = session.Options;
        double? fallback = options.Unit is null
            ? null
            : Units.Microvolts(options.Unit)
                ?? throw new EegException(
                    Problem.InvalidSetting,
                    $"-Unit '{options.Unit}' is not one of V, mV, uV and nV."
                );

        if (options.ChannelNames is { } names)
        {
            stored =
                names.Length == stored.Count
                    ? [.. stored.Zip(names, (channel, name) => channel with { Label = name })]
                    : throw new EegException(
                        Problem.InvalidSetting,
                        $"-ChannelName has {Prose.Count(names.Length, "name")} for its {Prose.Count(stored.Count, "channel")}."
                    );
        }

        ChannelKind[] kinds =
        [
            .. stored.Select(channel => channel.Kind ?? ChannelNames.GuessKind(channel.Label, channel.Unit)),
        ];
        double?[] factors =
        [
            .. stored.Select(
                (channel, i) =>
                    kinds[i] == ChannelKind.Status
                        ? null
                        : Units.Microvolts(channel.Unit) ?? (kinds[i] == ChannelKind.Other ? null : fallback)
            ),
        ];
        Channel[] all = ChannelNames.Describe(
            [
                .. stored.Select(
                    (channel, i) =>
                        (
                            channel.Label,
                            factors[i] is not null ? Channel.Microvolts
                            : channel.UnitIsAssumed ? ""
                            : channel.Unit,
                            (ChannelKind?)kinds[i]
                        )
                ),
            ],
            session.Warn
        );

        int[] wanted = options.Channels is null
            ? [.. Enumerable.Range(0, all.Length)]
            : ChannelSelector.Select(all, options.Channels, "It");
        int[] kept =
        [
            .. wanted
                .GroupBy(i => stored[i].SampleRate)
                .MaxBy(group => (group.Count(i => kinds[i] == ChannelKind.Eeg), group.Key))!,
        ];
        if (kept.Length < wanted.Length)
        {
            string others = Prose.List(
                wanted.Except(kept).Select(i => Invariant($"{all[i].Name} ({stored[i].SampleRate:0.###} Hz)"))
            );
            session.Warn(
                Invariant(
                    $"Kept the channels at {stored[kept[0]].SampleRate:0.###} Hz and left out {others}. Import those apart, with -Channel."
                )
            );
        }

        foreach (string warning in kept.Select(i => stored[i].Warning).OfType<string>())
        {
            session.Warn(warning);
        }

        foreach (
            IGrouping<string, int> unknown in kept.Where(i => factors[i] is null && kinds[i] == ChannelKind.Eeg)
                .GroupBy(i => stored[i].Unit)
        )
        {
            string unit = unknown.Key.Length == 0 ? "No unit is given" : $"The unit '{unknown.Key}' is not known";
            session.Warn(
                $"{unit} for {Prose.List(unknown.Select(i => all[i].Name), 6)}. Values are kept as stored; -Unit says what they are."
            );
        }

        if (kept.Where(i => stored[i].IsBad).Select(i => all[i].Name).ToArray() is { Length: > 0 } bad)
        {
            session.Warn(
                $"Channels marked bad are left out of analyses unless -Channel names them: {Prose.List(bad)}."
            );
        }

        return new ChannelChoice(
            kept,
            [.. kept.Select(i => all[i] with { IsBad = stored[i].IsBad })],
            [.. kept.Select(i => (float)(stored[i].Gain * (factors[i] ?? 1)))]
        );
    }
}
