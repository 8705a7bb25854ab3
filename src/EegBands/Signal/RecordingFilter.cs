namespace EegBands;

/// <summary>Applies one filtering step to whole recordings, segment by segment, or to the blocks of a stream.</summary>
/// <param name="settingsFor">Resolves the step for a recording, or for the first block of a run.</param>
/// <param name="causal">Whether whole recordings are filtered forward only. Streams always are.</param>
internal sealed class RecordingFilter(Func<Recording, FilterSettings> settingsFor, bool causal)
{
    private (StreamRun Run, FilterChain Chain, Lineage Lineage)? _live;
    private WorkContext? _oneThread;

    public Recording Apply(Recording input, WorkContext work) =>
        input.Stream is { } position
            ? ApplyToBlock(input, position, _oneThread ??= work.OneThread())
            : ApplyToWhole(input, work);

    private Recording ApplyToBlock(Recording block, StreamPosition position, WorkContext work)
    {
        if (_live?.Run != position.Run)
        {
            FilterSettings settings = settingsFor(block);
            _live = (
                position.Run,
                new FilterChain(settings, block, causal: true),
                block.Lineage with
                {
                    Steps = [.. block.Lineage.Steps, settings],
                }
            );
        }

        (_, FilterChain chain, Lineage lineage) = _live.Value;
        long first = chain.SamplesOut;
        return new Recording(
            block.Parts with
            {
                SampleRate = chain.SampleRate,
                Channels = chain.Channels,
                Samples =
                    block.SampleCount == 0
                        ? [.. chain.Channels.Select(_ => Array.Empty<float>())]
                        : chain.Process(block.Samples, work),
                Stream = position with { FirstSample = first },
                Lineage = lineage with { Unfiltered = block.Lineage.Unfiltered ?? block },
            }
        );
    }

    private Recording ApplyToWhole(Recording input, WorkContext work)
    {
        if (input.SampleCount == 0)
        {
            throw new EegException(Problem.NotEnoughData, $"{input.Name} has no samples to filter.");
        }

        FilterSettings settings = settingsFor(input);
        var layout = new FilterChain(settings, input, causal);
        using WorkProgress progress = work.Begin($"Filtering {input.Name}", input.Segments.Count);
        float[][][] pieces = work.Map(input.Segments.Count, s =>
        {
            Segment segment = input.Segments[s];
            float[][] samples =
                input.Segments.Count == 1
                    ? input.Samples
                    : [.. input.Samples.Select(channel => channel[segment.FirstSample..segment.EndSample])];
            float[][] filtered = (s == 0 ? layout : new FilterChain(settings, input, causal)).Process(samples, work);
            progress.Advance();
            return filtered;
        });

        List<Segment> segments = [];
        foreach ((Segment segment, float[][] piece) in input.Segments.Zip(pieces))
        {
            segments.Add(
                new Segment(segment.Onset, segments.LastOrDefault()?.EndSample ?? 0, piece[0].Length, layout.SampleRate)
            );
        }

        return new Recording(
            input.Parts with
            {
                SampleRate = layout.SampleRate,
                Channels = layout.Channels,
                Samples =
                    pieces.Length == 1
                        ? pieces[0]
                        : work.Map(layout.Channels.Count, c => pieces.SelectMany(piece => piece[c]).ToArray()),
                Segments = segments,
                Lineage = input.Lineage with
                {
                    Unfiltered = input.Lineage.Unfiltered ?? input,
                    Steps = [.. input.Lineage.Steps, settings],
                    IsCausal = causal && input.Lineage.IsCausal,
                },
            }
        );
    }
}
