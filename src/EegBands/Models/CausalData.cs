namespace EegBands;

/// <summary>Training data as a model will meet them live: filtered again from the unfiltered source, forward only.</summary>
internal sealed class CausalData
{
    private readonly Recording _unfiltered;
    private readonly Dictionary<Recording, Recording> _refiltered = [];
    private readonly WorkContext _work;

    public CausalData(TrialInput input, WorkContext work)
    {
        _work = work;
        Recording[] sources =
        [
            .. input.Recordings.Concat(input.Epochs.Select(epoch => epoch.Source)).DistinctBy(source => source.Key),
        ];
        Recording first = sources.FirstOrDefault()
            ?? throw new EegException(Problem.NotEnoughData, "No epochs arrived to train on.");
        _unfiltered = first.Lineage.Unfiltered ?? first;
        if (
            sources.FirstOrDefault(source => !FilterSettings.AreAlike(source.Lineage.Steps, first.Lineage.Steps)) is
            { } odd
        )
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                $"{odd.Name} was filtered otherwise than {first.Name}, and a model replays one preprocessing."
            );
        }

        // An average reference leaves out flat channels, which may differ between recordings.
        Steps =
        [
            .. first.Lineage.Steps.Select(
                (step, s) =>
                    step with
                    {
                        Reference =
                        [
                            .. step.Reference.Where(name =>
                                sources.All(source =>
                                    source.Lineage.Steps[s].Reference.Contains(name, StringComparer.OrdinalIgnoreCase)
                                )
                            ),
                        ],
                    }
            ),
        ];
    }

    public FilterSettings[] Steps { get; }

    public TrialInput Refilter(TrialInput input) =>
        new(
            input.Recordings.Select(Refilter),
            input.Epochs.Select(epoch =>
                Refilter(epoch.Source) is var source && source != epoch.Source
                    ? new Epoch(source, epoch.Segment, epoch.FirstSample, epoch.SampleCount, epoch.Tag)
                    : epoch
            ),
            input.Channels
        );

    /// <summary>The unfiltered channels that the features and the preprocessing need, traced back through the steps.</summary>
    public ModelInput InputFor(IEnumerable<string> featureChannels)
    {
        HashSet<string> needed = new(featureChannels, StringComparer.OrdinalIgnoreCase);
        foreach (FilterSettings step in Steps.Reverse())
        {
            needed.UnionWith([
                .. step.OcularChannels,
                .. step.Reference,
                .. step.Bipolar.SelectMany(pair => new[] { pair.Active, pair.Reference }),
            ]);
        }

        return new ModelInput(
            _unfiltered.SampleRate,
            [
                .. _unfiltered
                    .Channels.Where(channel => needed.Contains(channel.Name))
                    .Select(channel => new ModelChannel(channel.Name, channel.Kind, channel.Unit)),
            ]
        );
    }

    private Recording Refilter(Recording recording)
    {
        if (!FilterSettings.AreAlike(recording.Lineage.Steps, Steps))
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                $"{recording.Name} was filtered otherwise than the training data."
            );
        }

        return recording.Lineage.IsCausal ? recording
            : _refiltered.TryGetValue(recording, out Recording? known) ? known
            : _refiltered[recording] = Steps.Aggregate(recording.Lineage.Unfiltered!, (source, step) =>
                new RecordingFilter(_ => step, causal: true).Apply(source, _work)
            );
    }
}
