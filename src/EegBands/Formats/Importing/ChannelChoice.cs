namespace EegBands;

/// <summary>The channels of a file that go into the recording: at one rate, named, and voltages in µV.</summary>
/// <param name="Indices">Their places in the file.</param>
/// <param name="Channels">What the recording calls them.</param>
/// <param name="Factors">What each stored value is multiplied by.</param>
internal sealed record ChannelChoice(int[] Indices, Channel[] Channels, float[] Factors)
{
    public static ChannelChoice Make(ImportSession session, IReadOnlyList<StoredChannel> stored)
    {
        ImportOptions options = session.Options;
        double? givenUnit = Units.OfGiven(options.Unit);
        (IReadOnlyList<StoredChannel> named, int[]? chosen) = Rename(stored, options, session.Warn);
        Candidate[] all = [.. named.Select((one, i) => Classify(i, one, givenUnit))];
        Channel[] described = Describe(all, session.Warn);
        all = [.. all.Select(one => one with { Name = described[one.Index].Name })];

        Candidate[] wanted = [.. (chosen ?? Choose(described, options, session.Warn)).Select(i => all[i])];
        Candidate[] kept = KeepOneRate(session, wanted);
        WarnOfRepairs(session, kept);
        WarnOfUnknownUnits(session, kept);
        WarnOfBadChannels(session, kept);
        return new ChannelChoice(
            [.. kept.Select(one => one.Index)],
            [.. kept.Select(one => described[one.Index] with { IsBad = one.Stored.IsBad })],
            [.. kept.Select(one => one.Factor)]
        );
    }

    private static Channel[] Describe(Candidate[] all, Action<string> warn)
    {
        Channel[] described = ChannelNames.Describe(
            [.. all.Select(one => (one.Stored.Name ?? one.Stored.Label, one.Unit, (ChannelKind?)one.Kind))],
            warn
        );
        return
        [
            .. described.Zip(all, (named, one) =>
                new Channel(named.Name, named.Kind, named.Unit, one.Stored.Label.Trim())
            ),
        ];
    }

    private static int[] Choose(Channel[] channels, ImportOptions options, Action<string> warn)
    {
        var patterns = new ChannelPatterns(options.Channels, options.ExcludedChannels);
        patterns.WarnOfUnmatched([channels], warn);
        int[] wanted = options.Channels is null
            ? [.. Enumerable.Range(0, channels.Length)]
            : ChannelSelector.Select(channels, options.Channels, "It");
        return patterns.Without(wanted, channels, "It");
    }

    /// <summary>
    /// Names are for all the channels, or else for those that the file's own names choose, or else for the EEG.
    /// </summary>
    /// <returns>The channels, and their choice if the old names have made it.</returns>
    private static (IReadOnlyList<StoredChannel> Named, int[]? Chosen) Rename(
        IReadOnlyList<StoredChannel> stored,
        ImportOptions options,
        Action<string> warn
    )
    {
        if (options.ChannelNames is not { } names)
        {
            return (stored, null);
        }

        StoredChannel[] Renamed(int[] places)
        {
            StoredChannel[] renamed = [.. stored];
            foreach ((int place, string name) in places.Zip(names))
            {
                renamed[place] = stored[place] with { Label = name, Name = null };
            }

            return renamed;
        }

        if (names.Length == stored.Count)
        {
            return (Renamed([.. Enumerable.Range(0, stored.Count)]), null);
        }

        Channel[] own = Describe([.. stored.Select((one, i) => Classify(i, one, null))], _ => { });
        bool ChoosesByOwnNames(string[]? patterns) =>
            (patterns ?? []).All(pattern => ChannelSelector.Matching(own, pattern).Length > 0);
        int[]? chosen =
            ChoosesByOwnNames(options.Channels) && ChoosesByOwnNames(options.ExcludedChannels)
                ? Choose(own, options, warn)
                : null;
        int[] eeg = ChannelSelector.Where(own, channel => channel.Kind == ChannelKind.Eeg);
        int[]?[] choices = [chosen, chosen?.Intersect(eeg).ToArray(), eeg];
        if (choices.FirstOrDefault(places => places?.Length == names.Length) is not { } fitting)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-ChannelName has {Prose.Count(names.Length, "name")} for its {Prose.Count(stored.Count, "channel")}, "
                    + $"of which {(chosen ?? eeg).Length} are kept and {eeg.Length} are EEG."
            );
        }

        return (Renamed(fitting), chosen);
    }

    private static Candidate Classify(int index, StoredChannel stored, double? givenUnit)
    {
        ChannelKind kind = stored.GuessedKind;
        double? microvolts = kind switch
        {
            ChannelKind.Status => null,
            ChannelKind.Other => Units.Microvolts(stored.Unit),
            _ => Units.Microvolts(stored.Unit) ?? givenUnit,
        };
        return new Candidate(index, stored, kind, microvolts);
    }

    /// <summary>The rate with the most EEG channels wins, and of two such the higher.</summary>
    private static Candidate[] KeepOneRate(ImportSession session, Candidate[] wanted)
    {
        IGrouping<double, Candidate> kept = wanted
            .GroupBy(one => one.Stored.SampleRate)
            .MaxBy(group => (group.Count(one => one.Kind == ChannelKind.Eeg), group.Key))!;
        Candidate[] leftOut = [.. wanted.Except(kept)];
        if (leftOut.Length > 0)
        {
            string others = Prose.List(
                leftOut.Select(one => Invariant($"{one.Name} ({one.Stored.SampleRate:0.###} Hz)"))
            );
            session.Warn(
                Invariant($"Kept the channels at {kept.Key:0.###} Hz and left out {others}. ")
                    + "Import those apart, with -Channel."
            );
        }

        return [.. kept];
    }

    private static void WarnOfRepairs(ImportSession session, Candidate[] kept)
    {
        foreach (string warning in kept.Select(one => one.Stored.Warning).OfType<string>())
        {
            session.Warn(warning);
        }
    }

    private static void WarnOfUnknownUnits(ImportSession session, Candidate[] kept)
    {
        IEnumerable<Candidate> unscaled = kept.Where(one => one.Kind == ChannelKind.Eeg && one.Microvolts is null);
        foreach (IGrouping<string, Candidate> group in unscaled.GroupBy(one => one.Stored.Unit))
        {
            string fault = group.Key.Length == 0 ? "No unit is given" : $"The unit '{group.Key}' is not known";
            string names = Prose.List(group.Select(one => one.Name), 6);
            session.Warn($"{fault} for {names}. Values are kept as stored; -Unit says what they are.");
        }
    }

    private static void WarnOfBadChannels(ImportSession session, Candidate[] kept)
    {
        string[] bad = [.. kept.Where(one => one.Stored.IsBad).Select(one => one.Name)];
        if (bad.Length > 0)
        {
            session.Warn(
                $"Channels marked bad are left out of analyses unless -Channel names them: {Prose.List(bad)}."
            );
        }
    }

    /// <summary>A stored channel. <c>Microvolts</c> is the size of its unit, or null if that is no voltage.</summary>
    private sealed record Candidate(int Index, StoredChannel Stored, ChannelKind Kind, double? Microvolts)
    {
        /// <summary>What the recording calls it, which depends on the other channels' labels too.</summary>
        public string Name { get; init; } = "";

        public string Unit => Microvolts is null ? StatedUnit : Channel.Microvolts;

        public float Factor => (float)(Stored.Gain * (Microvolts ?? 1));

        private string StatedUnit => Stored.UnitIsAssumed ? "" : Stored.Unit;
    }
}
