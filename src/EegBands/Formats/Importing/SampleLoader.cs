using System.Numerics.Tensors;

namespace EegBands;

/// <summary>Reads the chosen channels and times in chunks, resampling on the way, so that memory holds little more than is kept.</summary>
internal sealed class SampleLoader
{
    private const int ValuesPerRead = 1 << 18;
    private const int ReadsPerChunk = 16;

    private readonly ImportSession _session;
    private readonly RecordingFile _file;
    private readonly ChannelChoice _choice;
    private readonly Resampler? _resampler;
    private readonly List<(long First, long Count)> _sources = [];
    private readonly int _samplesPerRead;

    public SampleLoader(ImportSession session, RecordingFile file, ChannelChoice choice)
    {
        (_session, _file, _choice) = (session, file, choice);
        ImportOptions options = session.Options;
        StoredChannel stored = file.Channels[choice.Indices[0]];
        double rate = Limits.CheckRate(stored.SampleRate);
        SampleRate = options.Resample ?? rate;
        _resampler = SampleRate == rate ? null : new Resampler(rate, SampleRate);
        Zero = Math.Round(options.From * rate) / rate;

        // Whole seconds, so that reads tend to begin where records do.
        double second = Math.Clamp(Math.Round(rate), 1, ValuesPerRead);
        _samplesPerRead = (int)(Math.Ceiling(ValuesPerRead / second / choice.Indices.Length) * second);

        List<StoredRun> runs = file.Runs.Count > 0 ? file.Runs : [new StoredRun(0, 0)];
        long StartOf(int run) =>
            run < runs.Count
                ? (long)Math.Clamp(Math.Round(runs[run].SecondsBefore * rate), 0, stored.SampleCount)
                : stored.SampleCount;
        for (int r = 0; r < runs.Count; r++)
        {
            long length = (long)
                Math.Max(
                    0,
                    Math.Min(StartOf(r + 1) - StartOf(r), Math.Round((runs[r].Seconds ?? double.MaxValue) * rate))
                );
            long Within(double seconds) => (long)Math.Clamp(Math.Round((seconds - runs[r].Onset) * rate), 0, length);
            long first = Within(options.From),
                count = Within(options.To) - first;
            if (count > 0)
            {
                int at = Segments.LastOrDefault()?.EndSample ?? 0;
                int end = Limits.CheckArray(at + (_resampler?.OutputCount(count) ?? count), "longest channel");
                Segments.Add(
                    new Segment(Math.Round(runs[r].Onset + (first / rate) - Zero, 9), at, end - at, SampleRate)
                );
                _sources.Add((StartOf(r) + first, count));
            }
        }

        if (Segments.Count == 0)
        {
            double end = runs[^1].Onset + ((stored.SampleCount - StartOf(runs.Count - 1)) / rate);
            throw new EegException(
                Problem.NotEnoughData,
                stored.SampleCount == 0
                    ? "It holds no samples."
                    : Invariant($"It has no samples between -From {options.From} and -To; it ends at {end:0.###} s.")
            );
        }
    }

    public double SampleRate { get; }

    /// <summary>The time in the file that becomes time 0.</summary>
    public double Zero { get; }

    public List<Segment> Segments { get; } = [];

    public float[][] Load()
    {
        // Pinned, or the collector would copy medium-sized channels from one generation to the next.
        float[][] samples =
        [
            .. _choice.Indices.Select(_ => GC.AllocateUninitializedArray<float>(Segments[^1].EndSample, pinned: true)),
        ];
        using WorkProgress progress = _session.Work.Begin(
            $"Reading {_session.FileName}",
            _sources.Sum(source => source.Count)
        );
        float[][]? chunk = null;
        foreach ((Segment segment, (long first, long count)) in Segments.Zip(_sources))
        {
            if (_resampler is null)
            {
                Read(first, (int)count, samples, segment.FirstSample, progress);
                continue;
            }

            int chunkLength = (int)
                Math.Min(_sources.Max(source => source.Count), (long)ReadsPerChunk * _samplesPerRead);
            chunk ??= [.. samples.Select(_ => new float[chunkLength])];
            Resampler.Feed[] feeds =
            [
                .. _choice.Channels.Select(channel =>
                    _resampler.Start(causal: false, channel.Kind == ChannelKind.Status)
                ),
            ];
            int[] written = [.. feeds.Select(_ => segment.FirstSample)];
            Span<float> Rest(int c) => samples[c].AsSpan(written[c]..segment.EndSample);
            for (long done = 0; done < count; done += chunkLength)
            {
                int length = (int)Math.Min(chunkLength, count - done);
                Read(first + done, length, chunk, 0, progress);
                _session.Work.For(feeds.Length, c => written[c] += feeds[c].Push(chunk[c].AsSpan(0, length), Rest(c)));
            }

            _session.Work.For(feeds.Length, c => feeds[c].Finish(Rest(c)));
        }

        return samples;
    }

    private void Read(long first, int count, float[][] target, int offset, WorkProgress progress) =>
        _session.Work.For((int)(((long)count + _samplesPerRead - 1) / _samplesPerRead), part =>
        {
            int start = part * _samplesPerRead,
                length = Math.Min(_samplesPerRead, count - start);
            Memory<float>[] pieces = [.. target.Select(channel => channel.AsMemory(offset + start, length))];
            _file.Read(_choice.Indices, first + start, pieces);
            for (int c = 0; c < pieces.Length; c++)
            {
                if (_choice.Factors[c] != 1)
                {
                    TensorPrimitives.Multiply(pieces[c].Span, _choice.Factors[c], pieces[c].Span);
                }
            }

            progress.Advance(length);
        });
}
