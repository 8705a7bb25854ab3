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
        Lineage lineage = sources[0].Lineage;
        _unfiltered = lineage.Unfiltered ?? sources[0];
        Steps = [.. lineage.Steps.Select((step, s) => step with { Reference = SharedReference(sources, s) })];
    }

    /// <summary>The preprocessing that the model will replay.</summary>
    public FilterSettings[] Steps { get; }

    public TrialInput Refilter(TrialInput input) =>
        new(input.Recordings.Select(Refilter), input.Epochs.Select(Refilter), input.Channels);

    /// <summary>The unfiltered channels that the features and the preprocessing need.</summary>
    public ModelInput InputFor(IEnumerable<string> featureChannels)
    {
        HashSet<string> needed = new(featureChannels, StringComparer.OrdinalIgnoreCase);
        foreach (FilterSettings step in Steps)
        {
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
    /// The channels that every recording has in a step's reference. An average reference leaves out flat channels,
    /// which may differ between recordings.
    /// </summary>
    private static string[] SharedReference(Recording[] sources, int step)
    {
        string[][] references = [.. sources.Select(source => source.Lineage.Steps[step].Reference)];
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

        if (recording.Lineage.IsCausal)
        {
            return recording;
        }

        if (!_refiltered.TryGetValue(recording, out Recording? refiltered))
        {
            refiltered = LookAhead.FilteredForward(recording, Steps, _work);
            _refiltered[recording] = refiltered;
        }

        return refiltered;
    }
}
