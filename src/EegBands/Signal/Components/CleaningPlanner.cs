namespace EegBands;

/// <summary>Fits the cleaning of a filtering step: to one recording as it arrives, or anew to several.</summary>
internal static class CleaningPlanner
{
    /// <summary>A causal filter learns its components from the first so many seconds.</summary>
    public const double LearnedSeconds = 30;

    public static Cleaning ForArtefacts(
        ArtefactCleaner cleaner,
        Recording recording,
        FilterSettings step,
        bool causal,
        WorkContext work
    )
    {
        if (!causal)
        {
            return cleaner.Fit([InputOf(recording, step, work)], work);
        }

        try
        {
            return cleaner.Fit([InputOf(Opening(recording), step, work)], work);
        }
        catch (EegException error) when (recording.Stream is not null && error.Problem == Problem.NotEnoughData)
        {
            // A run that broke off or began badly must not end its stream.
            work.Warn($"Nothing is removed from this run of the stream. {error.Message}");
            return cleaner.Idle;
        }
    }

    /// <summary>A causal filter cannot see what it will clean, and goes by where the components were found.</summary>
    public static Cleaning ForPicked(
        PickedCleaner cleaner,
        Recording recording,
        FilterSettings step,
        bool causal,
        WorkContext work
    )
    {
        cleaner.RequireSuitable(Outline(recording, step), work);
        CleaningInput[] inputs = causal
            ? [.. cleaner.Origin.Recordings.Select(source => new CleaningInput(source, source))]
            : [InputOf(recording, step, work)];
        return cleaner.Fit(inputs, work);
    }

    /// <summary>Each recording's steps, with every cleaning fitted once to all the recordings together.</summary>
    /// <param name="recordings">The filtered recordings, which were cleaned equally often.</param>
    /// <param name="steps">For each, the steps that lead from its unfiltered samples.</param>
    /// <param name="work">The context.</param>
    public static FilterSettings[][] Shared(
        Recording[] recordings,
        IEnumerable<FilterSettings[]> steps,
        WorkContext work
    )
    {
        FilterSettings[][] shared = [.. steps.Select(own => own.ToArray())];
        int[][] places =
        [
            .. shared.Select(own =>
                own.Index().Where(step => step.Item.Cleaning is not null).Select(step => step.Index).ToArray()
            ),
        ];
        ICleaner?[] cleaners = CleanersOf(recordings[0]);
        if (recordings.Any(recording => recording.Stream is not null || !CleanersOf(recording).SequenceEqual(cleaners)))
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                $"{FitSamples.NameOf(recordings)} were cleaned in different ways, or as streams, and cannot get "
                    + "one cleaning. Clean their files with the same -Remove, or with rows of one Find-EegComponent."
            );
        }

        if (recordings.DistinctBy(recording => recording.Subject).Count() > 1)
        {
            work.Warn(
                "One cleaning was fitted to several subjects, since a model replays only one. It suits each of them "
                    + "less than their own. To do without a cleaning, leave out -Remove and use -Guard."
            );
        }

        foreach ((int turn, ICleaner? cleaner) in cleaners.Index())
        {
            CleaningInput Input(Recording recording, int r)
            {
                Recording unfiltered = recording.Lineage.Unfiltered ?? recording;
                Recording before = RecordingFilter.Replay(
                    unfiltered,
                    shared[r][..places[r][turn]],
                    causal: false,
                    work
                );
                return InputOf(before, shared[r][places[r][turn]], work);
            }

            Cleaning cleaning = cleaner!.Fit([.. recordings.Select(Input)], work);
            for (int r = 0; r < shared.Length; r++)
            {
                shared[r][places[r][turn]] = shared[r][places[r][turn]] with { Cleaning = cleaning };
            }
        }

        return shared;
    }

    /// <summary>The channels and the lineage that a step's cleaning would learn from, without samples.</summary>
    private static Recording Outline(Recording recording, FilterSettings step)
    {
        Lineage lineage = recording.Lineage with { Steps = [.. recording.Lineage.Steps, Widened(step)] };
        ValueList<Channel> channels = new Montage(step, recording.Channels, recording.Name).Channels;
        return new Recording(
            recording.Parts with
            {
                Channels = channels,
                Samples = [],
                Segments = null,
                Lineage = lineage,
            }
        );
    }

    private static ICleaner?[] CleanersOf(Recording recording) =>
        [.. FilterSettings.CleaningsOf(recording.Lineage.Steps).Select(cleaning => cleaning.Cleaner)];

    private static FilterSettings BeforeCleaning(FilterSettings step) =>
        step with
        {
            Cleaning = null,
            OcularChannels = [],
            Resample = null,
        };

    private static FilterSettings Widened(FilterSettings step) =>
        BeforeCleaning(step) with
        {
            HighPass = null,
            LowPass = null,
        };

    private static CleaningInput InputOf(Recording recording, FilterSettings step, WorkContext work)
    {
        Recording filtered = RecordingFilter.Replay(recording, [BeforeCleaning(step)], causal: false, work);
        bool isWide = step is { HighPass: null, LowPass: null };
        return new CleaningInput(
            filtered,
            isWide ? filtered : RecordingFilter.Replay(recording, [Widened(step)], causal: false, work)
        );
    }

    /// <summary>Exactly the first seconds, however many more the last block brought.</summary>
    private static Recording Opening(Recording recording)
    {
        int count = Math.Min(recording.SampleCount, recording.ToSamples(LearnedSeconds));
        Segment Cut(Segment run) =>
            new(run.Onset, run.FirstSample, Math.Min(run.SampleCount, count - run.FirstSample), recording.SampleRate);
        return new Recording(
            recording.Parts with
            {
                Samples = [.. recording.Samples.Select(channel => channel[..count])],
                Segments = [.. recording.Segments.Where(run => run.FirstSample < count).Select(Cut)],
                Stream = null,
            }
        );
    }
}
