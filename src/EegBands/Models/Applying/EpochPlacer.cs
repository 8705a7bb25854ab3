namespace EegBands;

/// <summary>Finds what a model is to see of an epoch, in the epoch's recording as the model preprocesses it.</summary>
internal sealed class EpochPlacer(ModelContent model)
{
    private readonly ModelWindow _window = model.Window;

    // The epochs of a recording arrive together, so the last one that was preprocessed is kept.
    private (Recording Input, Recording Output)? _prepared;

    /// <summary>The model's window; for a model that was trained to slide, all that the epoch has of a trial.</summary>
    public Epoch Place(Epoch epoch, WorkContext work)
    {
        Recording prepared = Prepare(epoch, work);
        double halfSample = 0.5 / Math.Min(epoch.SampleRate, _window.SampleRate);
        double seconds = _window.Seconds;
        (double start, int count) = model.Sliding is null ? TrainedPart(epoch, halfSample) : PartOfTrial(epoch);

        Segment segment = prepared.SegmentAt(epoch.Time + (epoch.Duration / 2))!;
        int lastThatFits = segment.EndSample - count;
        int first = Math.Min(SampleAt(start, epoch, prepared, segment), lastThatFits);
        if (epoch.Duration + halfSample < seconds || first < segment.FirstSample)
        {
            throw new EegException(
                Problem.NotEnoughData,
                Invariant($"The epoch {epoch} lasts {epoch.Duration:0.###} s, and the model needs {seconds:0.###} s.")
            );
        }

        return new Epoch(prepared, segment, first, count, epoch.Tag with { Start = start });
    }

    /// <summary>The sample of the prepared recording that lies so many seconds from the epoch's marker.</summary>
    private static int SampleAt(double seconds, Epoch epoch, Recording prepared, Segment segment)
    {
        bool isRenumbered = prepared.SampleRate != epoch.SampleRate || prepared.SampleCount != epoch.Source.SampleCount;
        if (!isRenumbered)
        {
            return epoch.FirstSample + prepared.ToSamples(seconds) - prepared.ToSamples(epoch.Start);
        }

        return segment.FirstSample + prepared.ToSamples(epoch.Onset + seconds - segment.Onset);
    }

    /// <summary>
    /// An epoch of a stream with the seconds before it, in which filters that start afresh can settle.
    /// </summary>
    private Recording WithLeadIn(Epoch epoch)
    {
        Recording stream = epoch.Source;
        if (stream.Lineage.Steps.Count > 0 || epoch.Tag.IsContinuous)
        {
            // No request gives a stream the very weights of a cleaning.
            bool canBeImitated = model.Preprocessing.All(step => step.Cleaning is null);
            throw new EegException(
                Problem.InvalidInput,
                "The model can replay its filters only on cued epochs of an unfiltered stream. "
                    + "Pipe the stream itself into Invoke-BandModel, "
                    + (
                        canBeImitated
                            ? "or filter it as the training data were, or not at all."
                            : "or do not filter it."
                    )
            );
        }

        int leadIn = Math.Min(epoch.FirstSample, stream.ToSamples(StreamSplitter.LeadIn));
        int first = epoch.FirstSample - leadIn;
        int count = leadIn + epoch.SampleCount;
        return new Recording(
            stream.Parts with
            {
                Samples = [.. stream.Samples.Select(channel => channel[first..(first + count)])],
                Segments = [new Segment(epoch.Time - (leadIn / stream.SampleRate), 0, count, stream.SampleRate)],
                Stream = null,
            }
        );
    }

    private Recording Prepare(Epoch epoch, WorkContext work)
    {
        Recording source = epoch.Source;
        if (ModelPreprocessor.IsNeedless(model, source))
        {
            return source;
        }

        if (source.Stream is not null && DiffersOnlyInOcularFilter(source))
        {
            work.Warn(
                "The stream went through today's ocular filter, and the model was trained with an older one. "
                    + "Pipe the unfiltered stream into Invoke-BandModel, and the model replays its own."
            );
            return source;
        }

        if (_prepared is null || _prepared.Value.Input != source)
        {
            Recording whole = source.Stream is null ? source : WithLeadIn(epoch);
            _prepared = (source, new ModelPreprocessor(model).Apply(whole, work));
        }

        return _prepared.Value.Output;
    }

    /// <summary>An epoch of a filtered stream has no unfiltered samples on which to replay the older filter.</summary>
    private bool DiffersOnlyInOcularFilter(Recording stream)
    {
        static FilterSettings AsToday(FilterSettings step) =>
            step with
            {
                IsOcularBanded = step.OcularChannels.Length > 0,
            };

        ModelContent asToday = model with { Preprocessing = [.. model.Preprocessing.Select(AsToday)] };
        return ModelPreprocessor.IsNeedless(asToday, stream);
    }

    /// <summary>The same part of the trial as in training if the epoch holds it, else the epoch's beginning.</summary>
    private (double Start, int Count) TrainedPart(Epoch epoch, double halfSample)
    {
        double trainedEnd = _window.Start + _window.Seconds;
        bool holdsTrainedPart = epoch.Start <= _window.Start && trainedEnd <= epoch.End + halfSample;
        return (holdsTrainedPart ? _window.Start : epoch.Start, _window.SampleCount);
    }

    private (double Start, int Count) PartOfTrial(Epoch epoch)
    {
        int Samples(double seconds) => (int)Math.Round(seconds * _window.SampleRate);
        double start = Math.Max(epoch.Start, model.Trial?.Start ?? epoch.Start);
        int count = Samples(Math.Min(epoch.End, model.Trial?.End ?? epoch.End) - start);
        return count >= _window.SampleCount
            ? (start, count)
            : (epoch.Start, Math.Max(_window.SampleCount, Samples(epoch.Duration)));
    }
}
