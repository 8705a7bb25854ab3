namespace EegBands;

/// <summary>Applies a model: sliding over recordings and streams, or once to each epoch.</summary>
internal sealed class ModelRunner(BandModel model, double step = 0.1, double smooth = 2)
{
    private const int WindowsPerBatch = 256;

    private readonly ModelContent _model = model.Content;
    private readonly ModelPreprocessor _preprocessor = new(model.Content);
    private readonly RecordingSplitter _splitter = new(new SplitSettings { Window = model.Window, Step = step });
    private readonly DataSpans? _trainedOn = DataSpans.Parse(model.Source);
    private (object Run, CausalMedian Median)? _smoother;
    private (Recording Input, Recording Output)? _prepared;

    /// <summary>The windows that this recording, or this block of a stream, completes, in batches for <see cref="Slide"/>.</summary>
    public Epoch[][] Windows(Recording recording, WorkContext work) =>
        [.. _splitter.Split(_preprocessor.Apply(recording, work), work).Chunk(WindowsPerBatch)];

    /// <summary>Takes the batches in order. The median starts afresh after a gap.</summary>
    public List<Prediction> Slide(Epoch[] windows, WorkContext work)
    {
        List<Prediction> predictions = [];
        foreach ((Epoch window, double[] probabilities) in Classify(windows, work))
        {
            object run = (object?)window.Source.Stream?.Run ?? window.Segment;
            _smoother = ReferenceEquals(_smoother?.Run, run) ? _smoother : (run, new CausalMedian(smooth));
            double time = window.Time + window.Duration;
            predictions.Add(
                new Prediction(
                    window.Recording,
                    time,
                    _model.Classes,
                    smooth > 0 ? _smoother!.Value.Median.Add(time, probabilities) : probabilities
                )
            );
        }

        return predictions;
    }

    public Prediction Predict(Epoch epoch, WorkContext work)
    {
        // The same part of the trial as in training if the epoch holds it, else the epoch's beginning.
        double slack = 0.5 / Math.Min(epoch.SampleRate, _model.Window.SampleRate);
        double start =
            epoch.Start <= _model.Window.Start && _model.Window.Start + model.Window <= epoch.End + slack
                ? _model.Window.Start
                : epoch.Start;
        Recording source = Prepare(epoch.Source, work);
        Segment segment = source.SegmentAt(epoch.Time + (epoch.Duration / 2))!;
        int first =
            source == epoch.Source || source.SampleRate == epoch.SampleRate
                ? epoch.FirstSample + source.ToSamples(start) - source.ToSamples(epoch.Start)
                : segment.FirstSample + source.ToSamples(epoch.Onset + start - segment.Onset);
        first = Math.Min(first, segment.EndSample - _model.Window.SampleCount);
        if (epoch.Duration + slack < model.Window || first < segment.FirstSample)
        {
            throw new EegException(
                Problem.NotEnoughData,
                Invariant(
                    $"The epoch {epoch} lasts {epoch.Duration:0.###} s, and the model needs {model.Window:0.###} s."
                )
            );
        }

        var window = new Epoch(source, segment, first, _model.Window.SampleCount, epoch.Tag with { Start = start });
        return Classify([window], work) is [var only]
            ? new Prediction(
                epoch.Recording,
                window.Time + window.Duration,
                _model.Classes,
                only.Probabilities,
                epoch.Label
            )
            : throw new EegException(
                Problem.NotEnoughData,
                $"The epoch {epoch} has missing samples, so it has no prediction."
            );
    }

    private Recording Prepare(Recording source, WorkContext work)
    {
        if (_preprocessor.Accepts(source))
        {
            return source;
        }

        if (source.Stream is not null)
        {
            throw new EegException(
                Problem.InvalidInput,
                "An epoch of a stream is too short for the model's own filters. Pipe the stream itself into Invoke-BandModel, "
                    + "or filter it as the training data were before you split it."
            );
        }

        _prepared = _prepared?.Input == source ? _prepared : (source, _preprocessor.Apply(source, work));
        return _prepared!.Value.Output;
    }

    private List<(Epoch Window, double[] Probabilities)> Classify(Epoch[] windows, WorkContext work)
    {
        var all = new TrialSet(windows, _model.Window.Channels);
        IEnumerable<int> channels = Enumerable.Range(0, all.Channels.Length);
        TrialSet whole = all.Subset([
            .. all.Positions.Where(i => !channels.Any(c => SampleQuality.HasMissing(all.Stretch(i, c).Span))),
        ]);
        string name = windows[0].Recording;
        if (whole.Count < all.Count)
        {
            work.Warn($"{name}: there are no predictions where samples are missing.");
        }

        if (channels.FirstOrDefault(c => SampleQuality.IsFlat(all.Stretch(0, c).Span), -1) is >= 0 and var flat)
        {
            work.Warn(
                $"{name}: channel {all.Channels[flat]} is flat at times, and predictions there cannot be trusted."
            );
        }

        if (windows.Any(window => _trainedOn?.Touches(window) == true))
        {
            work.Warn($"The model was trained on {name}, so its predictions there are optimistic.");
        }

        Matrix? probabilities =
            whole.Count == 0 ? null : _model.Classifier.Predict(_model.Features.Extract(whole, work));
        return probabilities is not null && !probabilities.Values.All(double.IsFinite)
            ? throw new EegException(
                Problem.InvalidInput,
                $"{name}: the model's numbers overflow on these samples. Check their unit."
            )
            : [.. whole.Positions.Select(i => (whole[i], probabilities!.Row(i).ToArray()))];
    }
}
