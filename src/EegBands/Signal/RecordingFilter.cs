namespace EegBands;

/// <summary>Applies one filtering step to whole recordings, segment by segment, or to the blocks of a stream.</summary>
/// <param name="settingsFor">Resolves the step for a recording, or for the first block of a run.</param>
/// <param name="causal">Whether whole recordings are filtered forward only. Streams always are.</param>
internal sealed class RecordingFilter(Func<Recording, FilterSettings> settingsFor, bool causal)
{
    private LiveRun? _live;
    private WorkContext? _oneThread;

    /// <summary>Applies steps that are resolved already, one after the other.</summary>
    public static Recording Replay(Recording input, IEnumerable<FilterSettings> steps, bool causal, WorkContext work) =>
        steps.Aggregate(input, (filtered, step) => new RecordingFilter(_ => step, causal).Apply(filtered, work));

    public Recording Apply(Recording input, WorkContext work)
    {
        if (input.Stream is not { } position)
        {
            return ApplyToWhole(input, work);
        }

        _oneThread ??= work.OneThread();
        return ApplyToBlock(input, position, _oneThread);
    }

    private Recording ApplyToBlock(Recording block, StreamPosition position, WorkContext work)
    {
        if (_live is null || _live.Run != position.Run)
        {
            _live = BeginRun(block, position.Run);
        }

        FilterChain chain = _live.Chain;
        long first = chain.SamplesOut;
        float[][] samples =
            block.SampleCount == 0
                ? [.. chain.Channels.Select(_ => Array.Empty<float>())]
                : chain.Process(block.Samples, work);
        RecordingParts parts = block.Parts with
        {
            SampleRate = chain.SampleRate,
            Channels = chain.Channels,
            Samples = samples,
            Stream = position with { FirstSample = first },
            Lineage = _live.Lineage with { Unfiltered = block.Lineage.Unfiltered ?? block },
        };
        return new Recording(parts);
    }

    private LiveRun BeginRun(Recording block, StreamRun run)
    {
        FilterSettings settings = settingsFor(block);
        var chain = new FilterChain(settings, block, causal: true);
        return new LiveRun(run, chain, block.Lineage with { Steps = [.. block.Lineage.Steps, settings] });
    }

    private Recording ApplyToWhole(Recording input, WorkContext work)
    {
        if (input.SampleCount == 0)
        {
            throw new EegException(Problem.NotEnoughData, $"{input.Name} has no samples to filter.");
        }

        FilterSettings settings = settingsFor(input);
        var firstChain = new FilterChain(settings, input, causal);
        using WorkProgress progress = work.Begin($"Filtering {input.Name}", input.Segments.Count);
        float[][][] pieces = work.Map(input.Segments.Count, s =>
        {
            FilterChain chain = s == 0 ? firstChain : new FilterChain(settings, input, causal);
            float[][] filtered = chain.Process(SamplesOf(input, input.Segments[s]), work);
            progress.Advance();
            return filtered;
        });

        Lineage lineage = input.Lineage with
        {
            Unfiltered = input.Lineage.Unfiltered ?? input,
            Steps = [.. input.Lineage.Steps, settings],
            IsCausal = causal && input.Lineage.IsCausal,
        };
        RecordingParts parts = input.Parts with
        {
            SampleRate = firstChain.SampleRate,
            Channels = firstChain.Channels,
            Samples = Join(pieces, firstChain.Channels.Count, work),
            Segments = SegmentsOf(pieces, input.Segments, firstChain.SampleRate),
            Lineage = lineage,
        };
        return new Recording(parts);
    }

    private static float[][] SamplesOf(Recording input, Segment segment)
    {
        if (input.Segments.Count == 1)
        {
            return input.Samples;
        }

        return [.. input.Samples.Select(channel => channel[segment.FirstSample..segment.EndSample])];
    }

    private static float[][] Join(float[][][] pieces, int channelCount, WorkContext work) =>
        pieces.Length == 1 ? pieces[0] : work.Map(channelCount, c => pieces.SelectMany(piece => piece[c]).ToArray());

    /// <summary>Resampling keeps each segment's onset, and changes its length.</summary>
    private static Segment[] SegmentsOf(float[][][] pieces, ValueList<Segment> original, double rate)
    {
        var segments = new Segment[pieces.Length];
        int first = 0;
        for (int s = 0; s < segments.Length; s++)
        {
            segments[s] = new Segment(original[s].Onset, first, pieces[s][0].Length, rate);
            first = segments[s].EndSample;
        }

        return segments;
    }

    /// <summary>What is carried from one block of a run to the next.</summary>
    private sealed record LiveRun(StreamRun Run, FilterChain Chain, Lineage Lineage);
}
