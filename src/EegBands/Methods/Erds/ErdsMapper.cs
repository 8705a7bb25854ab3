namespace EegBands;

/// <summary>Makes the maps of a trial set: each class's once, however many differences use it.</summary>
internal sealed class ErdsMapper(TrialSet trials, ErdsSettings settings, WorkContext work)
{
    private const int FewestTrials = 4;

    private readonly Dictionary<(int, bool), ErdsMap[]> _maps = [];

    public ErdsPower Power { get; } = new(trials, settings, work);

    /// <summary>A map for each channel.</summary>
    public ErdsMap[] OfClass(int label) => Of(label, rest: false);

    public ErdsMap[] Difference(Contrast contrast) =>
        [
            .. OfClass(contrast.First)
                .Zip(contrast.Second is { } second ? OfClass(second) : Of(contrast.First, rest: true), (a, b) =>
                    a.Minus(b, Power)
                ),
        ];

    private ErdsMap[] Of(int label, bool rest)
    {
        if (_maps.TryGetValue((label, rest), out ErdsMap[]? known))
        {
            return known;
        }

        string name = rest ? Contrast.Rest : trials.Classes[label];
        int[] members = Power.Usable(trials.Positions.Where(i => trials.Labels[i] == label != rest));
        if (members.Length < FewestTrials)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"Too few trials: the class '{name}' has {members.Length}, and a map needs {FewestTrials}."
            );
        }

        using var bootstrap = new BootstrapT(
            members.Length,
            settings.Alpha,
            SeededRandom.Create(work.Seed, RandomUse.Bootstrap, (2 * label) + (rest ? 1 : 0))
        );
        using WorkProgress progress = work.Begin($"Resampling {name}", trials.Channels.Length);
        return _maps[(label, rest)] = work.Map(trials.Channels.Length, channel =>
        {
            progress.Advance();
            return new ErdsMap(
                name,
                trials.Channels[channel],
                members.Length,
                Power,
                settings,
                bootstrap.Intervals(Power.Values(members, channel))
            );
        });
    }
}
