namespace EegBands;

/// <summary>Checks that epochs can be analysed together, and leaves out the channels and epochs that cannot.</summary>
internal static class TrialPooling
{
    // Cropping to less than this share of the longest epoch is worth a warning.
    private const double UnremarkableCrop = 0.9;

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    public static TrialSet Pool(IReadOnlyList<Epoch> epochs, string[]? channels, WorkContext work) =>
        Pool(epochs, new ChannelPatterns(channels), work);

    public static TrialSet Pool(
        IReadOnlyList<Epoch> epochs,
        ChannelPatterns patterns,
        WorkContext work,
        bool isGroup = false
    )
    {
        if (epochs.Count == 0)
        {
            throw TooLittle("No epochs arrived. Pipe in recordings, or trials from Split-EegRecording.");
        }

        Recording[] recordings = [.. epochs.Select(epoch => epoch.Source).DistinctBy(source => source.Channels)];
        RequireOneRate(epochs);
        patterns.WarnOfUnmatched(recordings.Select(recording => recording.Channels), work.Warn);
        string[] channels = CommonChannels(recordings, patterns);
        if (!isGroup)
        {
            WarnOfMixedSubjects(recordings, work);
        }

        TrialSet usable = WithoutBadData(new TrialSet(Cropped(epochs, work), channels), work);
        var recognized = new TrialSet(Copies.Recognize(usable.Epochs, usable.Channels, work), usable.Channels);
        return PresumedPeople.Assign(recognized, work);
    }

    private static EegException TooLittle(string message) => new(Problem.NotEnoughData, message);

    /// <summary>An item of the most common kind, so that an error can name the odd one.</summary>
    private static T Usual<T, TKind>(IEnumerable<T> items, Func<T, TKind> kind) =>
        items.GroupBy(kind).MaxBy(group => group.Count())!.First();

    private static void RequireOneRate(IReadOnlyList<Epoch> epochs)
    {
        Recording[] all =
        [
            .. epochs.Select(epoch => epoch.Source).DistinctBy(source => (source.Name, source.SampleRate)),
        ];
        Recording usual = Usual(all, recording => recording.SampleRate);
        if (all.FirstOrDefault(recording => recording.SampleRate != usual.SampleRate) is { } odd)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                Invariant($"{odd.Name} is sampled at {odd.SampleRate} Hz and {usual.Name} at {usual.SampleRate} Hz. ")
                    + "Bring them to one rate with -Resample."
            );
        }
    }

    private static string[] CommonChannels(Recording[] recordings, ChannelPatterns patterns)
    {
        // A channel that is marked bad in one recording is left out of all, unless channels are named.
        string[] bad = patterns.Wanted is null ? [.. recordings.SelectMany(BadChannels)] : [];
        Layout[] layouts = [.. recordings.Select(recording => Layout.Of(recording, patterns, bad))];
        Layout usual = Usual(layouts, layout => layout.Key);
        foreach (Layout layout in layouts)
        {
            string[] missing = [.. usual.Channels.Except(layout.Channels, AnyCase)];
            string[] extra = [.. layout.Channels.Except(usual.Channels, AnyCase)];
            if (missing.Length + extra.Length > 0)
            {
                throw new EegException(
                    Problem.IncompatibleRecordings,
                    $"{layout.Recording} has other channels than {usual.Recording} "
                        + $"(missing: {Prose.List(missing)}; extra: {Prose.List(extra)}). "
                        + "Name the channels that they share with -Channel."
                );
            }
        }

        return usual.Channels;
    }

    private static IEnumerable<string> BadChannels(Recording recording) =>
        recording.Channels.Where(channel => channel.IsBad).Select(channel => channel.Name);

    private static void WarnOfMixedSubjects(Recording[] recordings, WorkContext work)
    {
        string[] subjects = [.. recordings.Select(source => source.Subject).Where(name => name.Length > 0).Distinct()];
        if (subjects.Length > 1)
        {
            work.Warn(
                $"These epochs mix {subjects.Length} subjects: {Prose.List(subjects)}. "
                    + "Analyse each apart, or the group with Get-BandProfile or Invoke-BandStudy."
            );
        }
    }

    private static Epoch[] Cropped(IReadOnlyList<Epoch> epochs, WorkContext work)
    {
        int shortest = epochs.Min(epoch => epoch.SampleCount);
        int longest = epochs.Max(epoch => epoch.SampleCount);
        if (shortest < UnremarkableCrop * longest)
        {
            double rate = epochs[0].SampleRate;
            work.Warn(
                Invariant($"Epochs last up to {longest / rate:0.##} s, ")
                    + Invariant($"and were cropped to the shortest, {shortest / rate:0.##} s.")
            );
        }

        return [.. epochs.Select(epoch => epoch.SampleCount == shortest ? epoch : epoch.Slice(0, shortest)!)];
    }

    private static TrialSet WithoutBadData(TrialSet trials, WorkContext work)
    {
        bool[] MissingOn(int channel) =>
            [.. trials.Positions.Select(i => SampleQuality.HasMissing(trials.Stretch(i, channel).Span))];
        bool[][] missing = work.Map(trials.Channels.Length, MissingOn);

        int[] channels = LiveChannels(trials, missing, work);
        bool IsComplete(int position) => !channels.Any(channel => missing[channel][position]);
        Epoch[] complete = [.. trials.Positions.Where(IsComplete).Select(i => trials[i])];
        if (complete.Length < trials.Count)
        {
            int lost = trials.Count - complete.Length;
            string message = $"{lost} of {Prose.Count(trials.Count, "epoch")} have missing samples";
            if (complete.Length == 0)
            {
                throw TooLittle($"{message}.");
            }

            work.Warn($"{message}, and were left out.");
        }

        return new TrialSet(complete, [.. channels.Select(channel => trials.Channels[channel])]);
    }

    /// <summary>The channels that are not silent in most of any one recording.</summary>
    private static int[] LiveChannels(TrialSet trials, bool[][] missing, WorkContext work)
    {
        ILookup<string, int> recordings = trials.Positions.ToLookup(i => trials[i].RecordingKey);
        bool IsSilent(int i, int channel) =>
            missing[channel][i] || SampleQuality.IsFlat(trials.Stretch(i, channel).Span);
        bool IsDead(int channel) =>
            recordings.Any(epochs => 2 * epochs.Count(i => IsSilent(i, channel)) > epochs.Count());

        int[] all = [.. Enumerable.Range(0, trials.Channels.Length)];
        int[] dead = [.. all.Where(IsDead)];
        string names = Prose.List(dead.Select(channel => trials.Channels[channel]));
        if (dead.Length > 0 && dead.Length == all.Length)
        {
            throw TooLittle($"Every channel is silent (flat, railed or missing) in most of a recording: {names}.");
        }

        if (dead.Length > 0)
        {
            work.Warn($"Left out channels that are flat, railed or missing in most of a recording: {names}.");
        }

        return [.. all.Except(dead)];
    }

    /// <summary>The channels that one recording brings.</summary>
    private sealed record Layout(string Recording, string[] Channels)
    {
        /// <summary>Equal for the same channels in any order and case.</summary>
        public string Key => string.Join('\n', Channels.Order(AnyCase)).ToUpperInvariant();

        public static Layout Of(Recording recording, ChannelPatterns patterns, string[] bad)
        {
            IEnumerable<string> names = patterns.Select(recording).Select(channel => recording.Channels[channel].Name);
            return new Layout(recording.Name, [.. names.Except(bad, AnyCase)]);
        }
    }
}
