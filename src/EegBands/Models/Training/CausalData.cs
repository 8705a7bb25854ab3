namespace EegBands;

/// <summary>
/// Training data as a model will meet them live: filtered again from the unfiltered source, forward only.
/// </summary>
internal sealed class CausalData
{
    private readonly Recording _unfiltered;
    private readonly Dictionary<Recording, Recording> _refiltered = [];
    private readonly WorkContext _work;

    public CausalData(TrialInput input, WorkContext work)
    {
        _work = work;
        IEnumerable<Recording> all = input.Recordings.Concat(input.Epochs.Select(epoch => epoch.Source));
        Recording[] sources = [.. all.DistinctBy(source => source.Key)];
        if (sources.Length == 0)
        {
            throw new EegException(Problem.NotEnoughData, "No epochs arrived to train on.");
        }

        RequireOnePreprocessing(sources);
        _unfiltered = sources[0].Lineage.Unfiltered ?? sources[0];
        FilterSettings[][] each = [.. sources.Select(source => FilterSettings.WithoutRepairs(source.Lineage.Steps))];
        FilterSettings[] shared = [.. each[0].Select((step, s) => step with { Reference = SharedReference(each, s) })];

        // A channel that needed repair in any recording is not one to rely on.
        IEnumerable<FilterSettings> repairs = sources.SelectMany(source =>
            FilterSettings.RepairsOf(source.Lineage.Steps)
        );
        FilterSettings[] steps = Interpolation.Union(repairs.Select(step => step.Interpolation!)) is { } repair
            ? [new FilterSettings { Interpolation = repair }, .. shared]
            : shared;
        Steps = WithOneCleaning(sources, steps, work);
    }

    /// <summary>The preprocessing that the model will replay.</summary>
    public FilterSettings[] Steps { get; }

    public TrialInput Refilter(TrialInput input) =>
        new(input.Recordings.Select(Refilter), input.Epochs.Select(Refilter), input.Patterns);

    /// <summary>The unfiltered channels that the features and the preprocessing need.</summary>
    public ModelInput InputFor(IEnumerable<string> featureChannels)
    {
        HashSet<string> needed = new(featureChannels, StringComparer.OrdinalIgnoreCase);
        foreach (FilterSettings step in Steps)
        {
            ChannelSite[] sites =
            [
                .. step.Laplacian ?? [],
                .. step.Interpolation?.Sources ?? [],
                .. step.Interpolation?.Targets ?? [],
            ];
            needed.UnionWith(sites.Select(site => site.Name));
            needed.UnionWith(step.Cleaning?.Channels ?? []);
            needed.UnionWith(step.OcularChannels);
            needed.UnionWith(step.Reference);
            needed.UnionWith(step.Bipolar.Select(pair => pair.Active));
            needed.UnionWith(step.Bipolar.Select(pair => pair.Reference));
        }

        IEnumerable<Channel> channels = _unfiltered.Channels.Where(channel => needed.Contains(channel.Name));
        return new ModelInput(_unfiltered.SampleRate, [.. channels.Select(ModelChannel.Of)]);
    }

    private static void RequireOnePreprocessing(Recording[] sources)
    {
        Recording first = sources[0];
        foreach (Recording source in sources)
        {
            if (!FilterSettings.AreAlike(source.Lineage.Steps, first.Lineage.Steps))
            {
                throw new EegException(
                    Problem.IncompatibleRecordings,
                    $"{source.Name} was filtered otherwise than {first.Name}, and a model replays one preprocessing."
                );
            }
        }
    }

    /// <summary>
    /// Recordings that were cleaned each on its own get one cleaning, fitted to them all. So does one that was repaired
    /// after its cleaning, since a model repairs first.
    /// </summary>
    private static FilterSettings[] WithOneCleaning(Recording[] sources, FilterSettings[] steps, WorkContext work)
    {
        bool IsCleanedSo(Recording source) =>
            FilterSettings.HaveOneCleaning(source.Lineage.Steps, steps)
            && source
                .Lineage.Steps.SkipWhile(step => step.Cleaning is null)
                .Skip(1)
                .All(step => step.Interpolation is null);
        return sources.All(IsCleanedSo) ? steps : CleaningPlanner.Shared(sources, sources.Select(_ => steps), work)[0];
    }

    /// <summary>
    /// The channels that every recording has in a step's reference. An average reference leaves out flat channels,
    /// which may differ between recordings.
    /// </summary>
    private static string[] SharedReference(FilterSettings[][] each, int step)
    {
        string[][] references = [.. each.Select(steps => steps[step].Reference)];
        bool IsInAll(string name) => references.All(names => names.Contains(name, StringComparer.OrdinalIgnoreCase));

        return [.. references[0].Where(IsInAll)];
    }

    private Epoch Refilter(Epoch epoch) => epoch.In(Refilter(epoch.Source));

    private Recording Refilter(Recording recording)
    {
        if (!FilterSettings.AreAlike(recording.Lineage.Steps, Steps))
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                $"{recording.Name} was filtered otherwise than the training data."
            );
        }

        bool isCleanedSo = FilterSettings.HaveOneCleaning(recording.Lineage.Steps, Steps);
        if (recording.Lineage.IsCausal && isCleanedSo && FilterSettings.HaveRepairsOf(recording.Lineage.Steps, Steps))
        {
            return recording;
        }

        if (recording.Stream is not null)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                isCleanedSo
                    ? $"Other channels were interpolated in the epochs of the stream {recording.Name} than in the "
                        + "rest. Name the channels in -Interpolate, or train on the stream's file."
                    : $"Other components were removed from the epochs of the stream {recording.Name} than from the "
                        + "rest. Train on the stream's file."
            );
        }

        if (!_refiltered.TryGetValue(recording, out Recording? refiltered))
        {
            FilterSettings[] own = FilterSettings.RepairsOf(recording.Lineage.Steps);
            refiltered = LookAhead.FilteredForward(recording, [.. own, .. Steps], _work);
            _refiltered[recording] = refiltered;
        }

        return refiltered;
    }
}
