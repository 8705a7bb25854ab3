namespace EegBands;

/// <summary>Makes the maps of a trial set: each class's once, however many differences use it.</summary>
internal sealed class ErdsMapper(TrialSet trials, ErdsSettings settings, WorkContext work)
{
    private const int FewestTrials = 4;

    private readonly Dictionary<(int Label, bool IsRest), ErdsMap[]> _maps = [];

    public ErdsPower Power { get; } = new(trials, settings, work);

    /// <summary>A map for each channel.</summary>
    public ErdsMap[] OfClass(int label) => Of(label, rest: false);

    public ErdsMap[] Difference(Contrast contrast)
    {
        ErdsMap[] firstMaps = OfClass(contrast.First);
        ErdsMap[] secondMaps = contrast.Second is { } second ? OfClass(second) : Of(contrast.First, rest: true);
        int[] first = Power.Usable(trials.PositionsOf(contrast.First));
        int[] others = Power.Usable(contrast.Others(trials.Labels));
        return
        [
            .. firstMaps.Select(
                (map, channel) => map.Minus(secondMaps[channel], Power, Power.BiasOfDifference(first, others, channel))
            ),
        ];
    }

    /// <summary>The maps of a class, or of the rest: all the other classes together.</summary>
    private ErdsMap[] Of(int label, bool rest)
    {
        if (!_maps.TryGetValue((label, rest), out ErdsMap[]? maps))
        {
            maps = Bootstrap(label, rest);
            _maps[(label, rest)] = maps;
        }

        return maps;
    }

    private ErdsMap[] Bootstrap(int label, bool rest)
    {
        string name = rest ? Contrast.Rest : trials.Classes[label];
        bool IsMember(int trial) => rest ? trials.Labels[trial] != label : trials.Labels[trial] == label;
        int[] members = Power.Usable(trials.Positions.Where(IsMember));
        if (members.Length < FewestTrials)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"Too few trials: the class '{name}' has {members.Length}, and a map needs {FewestTrials}."
            );
        }

        int stream = (2 * label) + (rest ? 1 : 0);
        Random random = SeededRandom.Create(work.Seed, RandomUse.Bootstrap, stream);
        using var bootstrap = new BootstrapT(members.Length, settings.Alpha, random);
        using WorkProgress progress = work.Begin($"Resampling {name}", trials.Channels.Length);
        return work.Map(trials.Channels.Length, channel =>
        {
            progress.Advance();
            var intervals = bootstrap.Intervals(Power.Values(members, channel));
            return new ErdsMap(name, trials.Channels[channel], members.Length, Power, settings, intervals);
        });
    }
}
