namespace EegBands;

/// <summary>Applies a model: sliding over recordings and streams, or once to each epoch.</summary>
internal sealed class ModelRunner(BandModel model, double step = 0.1, double smooth = 2)
{
    private const int WindowsPerBatch = 256;

    private readonly ModelWindow _window = model.Content.Window;
    private readonly string[] _classes = model.Content.Classes;
    private readonly ModelPreprocessor _preprocessor = new(model.Content);
    private readonly RecordingSplitter _splitter = new(new SplitSettings { Window = model.Window, Step = step });
    private readonly WindowClassifier _classifier = new(model.Content);

    // The median, and the stream or segment whose windows it has seen.
    private CausalMedian? _median;
    private object? _medianRun;

    // The epochs of a recording arrive together, so the last one that was preprocessed is kept.
    private (Recording Input, Recording Output)? _prepared;

    /// <summary>
    /// The windows that this recording, or this block of a stream, completes, in batches for <see cref="Slide"/>.
    /// </summary>
    public Epoch[][] Windows(Recording recording, WorkContext work) =>
        [.. _splitter.Split(_preprocessor.Apply(recording, work), work).Chunk(WindowsPerBatch)];

    /// <summary>Takes the batches in order. The median starts afresh after a gap.</summary>
    public List<Prediction> Slide(Epoch[] windows, WorkContext work)
    {
        List<Prediction> predictions = [];
        foreach ((Epoch window, double[] probabilities) in _classifier.Classify(windows, work))
        {
            double[] smoothed = Smooth(window, probabilities);
            predictions.Add(new Prediction(window.Recording, EndTime(window), _classes, smoothed));
        }

        return predictions;
    }

    /// <summary>One unsmoothed prediction for an epoch.</summary>
    public Prediction Predict(Epoch epoch, WorkContext work)
    {
        Epoch window = CutWindow(epoch, Prepare(epoch.Source, work));
        if (_classifier.Classify([window], work) is not [ClassifiedWindow only])
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"The epoch {epoch} has missing samples, so it has no prediction."
            );
        }

        return new Prediction(epoch.Recording, EndTime(window), _classes, only.Probabilities, epoch.Label);
    }

    private static double EndTime(Epoch window) => window.Time + window.Duration;

    private double[] Smooth(Epoch window, double[] probabilities)
    {
        object run = (object?)window.Source.Stream?.Run ?? window.Segment;
        if (_median is null || !ReferenceEquals(run, _medianRun))
        {
            _median = new CausalMedian(smooth);
            _medianRun = run;
        }

        return smooth > 0 ? _median.Add(EndTime(window), probabilities) : probabilities;
    }

    /// <summary>An epoch's recording, with the model's preprocessing.</summary>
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
                "An epoch of a stream is too short for the model's own filters. "
                    + "Pipe the stream itself into Invoke-BandModel, "
                    + "or filter it as the training data were before you split it."
            );
        }

        if (_prepared is null || _prepared.Value.Input != source)
        {
            _prepared = (source, _preprocessor.Apply(source, work));
        }

        return _prepared.Value.Output;
    }

    /// <summary>The same part of the trial as in training if the epoch holds it, else the epoch's beginning.</summary>
    private Epoch CutWindow(Epoch epoch, Recording prepared)
    {
        double halfSample = 0.5 / Math.Min(epoch.SampleRate, _window.SampleRate);
        double trainedEnd = _window.Start + model.Window;
        bool holdsTrainedPart = epoch.Start <= _window.Start && trainedEnd <= epoch.End + halfSample;
        double start = holdsTrainedPart ? _window.Start : epoch.Start;

        Segment segment = prepared.SegmentAt(epoch.Time + (epoch.Duration / 2))!;
        int lastThatFits = segment.EndSample - _window.SampleCount;
        int first = Math.Min(SampleAt(start, epoch, prepared, segment), lastThatFits);
        if (epoch.Duration + halfSample < model.Window || first < segment.FirstSample)
        {
            throw new EegException(
                Problem.NotEnoughData,
                Invariant($"The epoch {epoch} lasts {epoch.Duration:0.###} s, ")
                    + Invariant($"and the model needs {model.Window:0.###} s.")
            );
        }

        return new Epoch(prepared, segment, first, _window.SampleCount, epoch.Tag with { Start = start });
    }

    /// <summary>The sample of the prepared recording that lies so many seconds from the epoch's marker.</summary>
    private static int SampleAt(double seconds, Epoch epoch, Recording prepared, Segment segment)
    {
        if (prepared.SampleRate == epoch.SampleRate)
        {
            return epoch.FirstSample + prepared.ToSamples(seconds) - prepared.ToSamples(epoch.Start);
        }

        // Resampling has renumbered the samples, so they are counted from the start of the segment.
        return segment.FirstSample + prepared.ToSamples(epoch.Onset + seconds - segment.Onset);
    }
}
