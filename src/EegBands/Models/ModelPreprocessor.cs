namespace EegBands;

/// <summary>Brings recordings, or the blocks of a stream, into the form that a model was trained on.</summary>
internal sealed class ModelPreprocessor(ModelContent model)
{
    private readonly ValueList<Channel> _channels = new(
        model.Input.Channels.Select(channel => new Channel(channel.Name, channel.Kind, channel.Unit))
    );
    private readonly RecordingFilter _resampler = new(
        _ => new FilterSettings { Resample = model.Input.SampleRate },
        causal: true
    );
    private readonly RecordingFilter[] _steps =
    [
        .. model.Preprocessing.Select(step => new RecordingFilter(_ => step, causal: true)),
    ];
    private (ValueList<Channel> Of, int[] Indices)? _matched;

    /// <summary>Whether the recording is in that form already, so that no filter state is needed.</summary>
    public bool Accepts(Recording recording) =>
        recording.SampleRate == model.Window.SampleRate
        && (
            _steps.Length == 0
            || (recording.Lineage.IsCausal && FilterSettings.AreAlike(recording.Lineage.Steps, model.Preprocessing))
        );

    public Recording Apply(Recording recording, WorkContext work)
    {
        if (_steps.Length > 0 && recording.Lineage.Unfiltered is { } unfiltered)
        {
            if (!FilterSettings.AreAlike(recording.Lineage.Steps, model.Preprocessing))
            {
                work.Warn(
                    $"The filters on {recording.Name} were set aside: the model replays its own on the unfiltered samples."
                );
            }

            recording = unfiltered;
        }

        int[] indices = Match(recording);
        Recording result = new(
            recording.Parts with
            {
                Channels = _channels,
                Samples = [.. indices.Select(c => recording.Samples[c])],
            }
        );
        result = result.SampleRate == model.Input.SampleRate ? result : _resampler.Apply(result, work);
        return _steps.Aggregate(result, (input, step) => step.Apply(input, work));
    }

    private int[] Match(Recording recording)
    {
        if (_matched?.Of != recording.Channels)
        {
            int[] indices = [.. _channels.Select(channel => ChannelSelector.Find(recording.Channels, channel.Name))];
            string[] missing = [.. _channels.Where((_, c) => indices[c] < 0).Select(channel => channel.Name)];
            _matched =
                missing.Length == 0
                    ? (recording.Channels, indices)
                    : throw new EegException(
                        Problem.ChannelNotFound,
                        $"{recording.Name} lacks channels that the model needs: {Prose.List(missing)}. It has: "
                            + $"{Prose.List(recording.Channels.Select(c => c.Name), 80)}."
                    );
        }

        return _matched.Value.Indices;
    }
}
