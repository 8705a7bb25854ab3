namespace EegBands;

/// <summary>Brings recordings, or the blocks of a stream, into the form that a model was trained on.</summary>
internal sealed class ModelPreprocessor(ModelContent model)
{
    private const int MostChannelsListed = 80;

    private readonly ValueList<Channel> _channels = new(model.Input.Channels.Select(channel => channel.ToChannel()));
    private readonly RecordingFilter _resampler = new(
        _ => new FilterSettings { Resample = model.Input.SampleRate },
        causal: true
    );
    private readonly RecordingFilter[] _steps =
    [
        .. model.Preprocessing.Select(step => new RecordingFilter(_ => step, causal: true)),
    ];

    // The blocks of a stream share their channels, so the last match is kept.
    private ValueList<Channel>? _matchedChannels;
    private int[] _matchedIndices = [];
    private (IReadOnlyList<FilterSettings> Steps, RecordingFilter[] Filters) _repairs = ([], []);

    /// <summary>Whether the recording is in that form already, so that no filter state is needed.</summary>
    public static bool IsNeedless(ModelContent model, Recording recording)
    {
        bool isFilteredAlike =
            recording.Lineage.IsCausal
            && FilterSettings.AreAlike(recording.Lineage.Steps, model.Preprocessing)
            && FilterSettings.HaveOneCleaning(recording.Lineage.Steps, model.Preprocessing)
            && FilterSettings.HaveRepairsOf(recording.Lineage.Steps, model.Preprocessing);
        return recording.SampleRate == model.Window.SampleRate && (model.Preprocessing.Length == 0 || isFilteredAlike);
    }

    public Recording Apply(Recording recording, WorkContext work)
    {
        Recording result = SelectChannels(SetFiltersAside(recording, work));
        if (result.SampleRate != model.Input.SampleRate)
        {
            result = _resampler.Apply(result, work);
        }

        foreach (RecordingFilter step in _steps)
        {
            result = step.Apply(result, work);
        }

        return result;
    }

    /// <summary>
    /// A model with filters of its own starts from the unfiltered samples, so that nothing is filtered twice. Channels
    /// that were interpolated stay so.
    /// </summary>
    private Recording SetFiltersAside(Recording recording, WorkContext work)
    {
        if (_steps.Length == 0 || recording.Lineage.Unfiltered is not { } unfiltered)
        {
            return recording;
        }

        IReadOnlyList<FilterSettings> steps = recording.Lineage.Steps;
        if (FilterSettings.WithoutRepairs(steps).Length > 0 && !FilterSettings.AreAlike(steps, model.Preprocessing))
        {
            work.Warn(
                $"The filters on {recording.Name} were set aside: the model replays its own on the unfiltered samples."
            );
        }

        if (_repairs.Steps != steps)
        {
            IEnumerable<FilterSettings> repairs = FilterSettings.RepairsOf(steps);
            _repairs = (steps, [.. repairs.Select(step => new RecordingFilter(_ => step, causal: true))]);
        }

        return _repairs.Filters.Aggregate(unfiltered, (repaired, filter) => filter.Apply(repaired, work));
    }

    private Recording SelectChannels(Recording recording)
    {
        if (_matchedChannels != recording.Channels)
        {
            _matchedIndices = FindChannels(recording);
            _matchedChannels = recording.Channels;
        }

        return new Recording(
            recording.Parts with
            {
                Channels = _channels,
                Samples = [.. _matchedIndices.Select(c => recording.Samples[c])],
            }
        );
    }

    private int[] FindChannels(Recording recording)
    {
        int[] indices = [.. _channels.Select(channel => ChannelSelector.Find(recording.Channels, channel.Name))];
        string[] missing = [.. _channels.Where((_, c) => indices[c] < 0).Select(channel => channel.Name)];
        if (missing.Length > 0)
        {
            string present = Prose.List(recording.Channels.Select(channel => channel.Name), MostChannelsListed);
            throw new EegException(
                Problem.ChannelNotFound,
                $"{recording.Name} lacks channels that the model needs: {Prose.List(missing)}. It has: {present}."
            );
        }

        return indices;
    }
}
