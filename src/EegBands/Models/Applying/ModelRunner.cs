using System.Diagnostics;

namespace EegBands;

/// <summary>Applies a model: sliding over recordings and streams, or once to each epoch.</summary>
internal sealed class ModelRunner(BandModel model, double step = 0.1, double? smooth = null)
{
    private const int WindowsPerBatch = 256;

    private readonly ModelContent _content = model.Content;
    private readonly double _smooth = smooth ?? model.Smooth;
    private readonly ModelPreprocessor _preprocessor = new(model.Content);
    private readonly EpochPlacer _placer = new(model.Content);
    private readonly RecordingSplitter _splitter = new(new SplitSettings { Window = model.Window, Step = step })
    {
        EpochsAreFleeting = true,
    };
    private readonly WindowClassifier _classifier = new(model.Content);
    private readonly WindowMeter _meter = new(model.Content);

    // For each recording whose epochs have come: their running mean, and the last one's onset.
    private readonly Dictionary<string, (RunningMean Mean, double Onset)> _adapted = [];

    private SlidingSession? _session;

    // The median, and the stream or segment whose windows it has seen.
    private (CausalMedian Median, object Run)? _median;

    public PaceKeeper Pace { get; init; } = new(step);

    /// <summary>
    /// The windows that this recording, or this block of a stream, completes, in batches for <see cref="Slide"/>.
    /// Those of a block are valid until the next.
    /// </summary>
    public Epoch[][] Windows(Recording recording, WorkContext work)
    {
        Recording prepared = _preprocessor.Apply(recording, work);
        if (_session?.ContinuesWith(prepared) != true)
        {
            _session = new SlidingSession(_content, _meter, prepared.Key);
        }

        _session.Add(prepared, work);
        return [.. _splitter.Split(prepared, work).Chunk(WindowsPerBatch)];
    }

    /// <summary>Takes the batches in order. Of a live stream, it skips the windows that it has no time for.</summary>
    public List<Prediction> Slide(Epoch[] windows, WorkContext work)
    {
        if (windows[0].Source.Stream is not { Run.IsLive: true } position)
        {
            return SlideOverAll(windows, work);
        }

        Epoch[] admitted = Pace.Admit(windows, position.IsNearOverflow);
        if (admitted.Length < windows.Length)
        {
            work.Warn(
                Invariant($"The model cannot predict every {step} s on this computer, so it skips steps to stay live. ")
                    + "No sample is lost. Give a longer -Step, or train on fewer channels."
            );
        }

        if (admitted.Length == 0)
        {
            return [];
        }

        long began = Stopwatch.GetTimestamp();
        List<Prediction> predictions = SlideOverAll(admitted, work);
        Pace.Spent(Stopwatch.GetElapsedTime(began).TotalSeconds, admitted.Length);
        return predictions;
    }

    /// <summary>
    /// Uses the wait for a live stream's next block, once the predictions of the last have been passed on.
    /// </summary>
    public void WorkAhead(Recording block, WorkContext work)
    {
        bool hasTime = block.Stream is { Run.IsLive: true, IsNearOverflow: false } && Pace.IsKeepingUp;
        StreamState stream = _meter.Stream;
        if (hasTime && stream.Lead > 0 && _splitter.NextHead(stream.Lead) is { } head && !stream.HasBegun(head))
        {
            long began = Stopwatch.GetTimestamp();

            // Brings a collection forward only if it is due soon anyway, lest it fall into the prediction.
            GC.Collect(0, GCCollectionMode.Optimized);
            stream.Begin(head, work);
            Pace.SpentAhead(Stopwatch.GetElapsedTime(began).TotalSeconds);
        }
    }

    public void ReportSkipped(WorkContext work)
    {
        if (Pace.Skipped > 0)
        {
            work.Warn($"The model skipped {Pace.Skipped} of {Pace.Offered} steps.");
        }
    }

    /// <summary>
    /// One unsmoothed prediction for an epoch. A model that was trained to slide averages its windows.
    /// </summary>
    public Prediction Predict(Epoch epoch, WorkContext work)
    {
        Epoch placed = _placer.Place(epoch, work);
        Epoch[] windows = _content.Sliding is null ? [placed] : SlidingSettings.WindowsOf(placed, model.Window);
        RunningMean? mean = MeanFor(epoch, work);
        ClassifiedWindow[] answers = _classifier.Classify(
            windows,
            _meter.Measure(windows, work),
            (window, row) => mean?.Follow(window, row),
            work
        );
        if (answers.Length == 0)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"The epoch {epoch} has missing samples, so it has no prediction."
            );
        }

        double[] probabilities = Matrix.FromRows([.. answers.Select(answer => answer.Probabilities)]).ColumnMeans();
        bool isReliable = 2 * answers.Count(answer => answer.IsReliable) > answers.Length;
        return new Prediction(placed, _content.Classes, probabilities, isReliable, epoch.Label);
    }

    /// <summary>The median starts afresh after a gap.</summary>
    private List<Prediction> SlideOverAll(Epoch[] windows, WorkContext work)
    {
        SlidingSession session = _session!;
        void Adapt(Epoch window, Span<double> features) => session.Adapt(window, features, work);

        List<Prediction> predictions = [];
        ClassifiedWindow[] answers = _classifier.Classify(windows, _meter.MeasureSliding(windows, work), Adapt, work);
        foreach ((Epoch window, double[] probabilities, bool isReliable) in answers)
        {
            var prediction = new Prediction(window, _content.Classes, Smooth(window, probabilities), isReliable);
            prediction.Cue = session.CueAt(prediction.Time);
            predictions.Add(prediction);
        }

        return predictions;
    }

    private RunningMean? MeanFor(Epoch epoch, WorkContext work)
    {
        if (_content.Adaptation is not { } adaptation)
        {
            return null;
        }

        bool isKnown = _adapted.TryGetValue(epoch.RecordingKey, out (RunningMean Mean, double Onset) last);
        bool goesBack = isKnown && epoch.Onset < last.Onset;
        if (goesBack)
        {
            work.Warn(
                $"The epochs of {epoch.Recording} go back in time, and there the model's adaptation starts afresh."
            );
        }

        RunningMean mean = isKnown && !goesBack ? last.Mean : new RunningMean(adaptation);
        _adapted[epoch.RecordingKey] = (mean, epoch.Onset);
        return mean;
    }

    private double[] Smooth(Epoch window, double[] probabilities)
    {
        if (!window.Run.Equals(_median?.Run))
        {
            _median = (new CausalMedian(_smooth), window.Run);
        }

        return _smooth > 0 ? _median.Value.Median.Add(window.Time + window.Duration, probabilities) : probabilities;
    }
}
