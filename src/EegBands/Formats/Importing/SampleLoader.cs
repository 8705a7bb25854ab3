namespace EegBands;

/// <summary>
/// Reads the chosen channels and times in chunks, resampling on the way, so that memory holds little more than is kept.
/// </summary>
internal sealed class SampleLoader(ImportSession session, RecordingFile file, ChannelChoice choice, TimeChoice times)
{
    private const int ValuesPerRead = 1 << 18;
    private const int ReadsPerChunk = 16;

    private readonly int _samplesPerRead = SamplesPerRead(times.StoredRate, choice.Indices.Length);

    public float[][] Load()
    {
        float[][] samples = session.Work.Map(choice.Indices.Length, _ => LargeArrays.Allocate(times.SampleCount));
        long total = times.Pieces.Sum(piece => piece.StoredCount);
        using WorkProgress progress = session.Work.Begin($"Reading {session.FileName}", total);
        if (times.Resampler is { } resampler)
        {
            float[][] chunk = AllocateChunk();
            foreach (TimeChoice.Piece piece in times.Pieces)
            {
                Resample(piece, resampler, chunk, samples, progress);
            }
        }
        else
        {
            foreach (TimeChoice.Piece piece in times.Pieces)
            {
                Read(piece.FirstStored, (int)piece.StoredCount, samples, piece.Segment.FirstSample, progress);
            }
        }

        return samples;
    }

    /// <summary>Whole seconds, so that reads tend to begin where records do.</summary>
    private static int SamplesPerRead(double rate, int channels)
    {
        double second = Math.Clamp(Math.Round(rate), 1, ValuesPerRead);
        return (int)(Math.Ceiling(ValuesPerRead / second / channels) * second);
    }

    private float[][] AllocateChunk()
    {
        long longestPiece = times.Pieces.Max(piece => piece.StoredCount);
        int length = (int)Math.Min(longestPiece, (long)ReadsPerChunk * _samplesPerRead);
        return [.. choice.Indices.Select(_ => new float[length])];
    }

    private void Resample(
        TimeChoice.Piece piece,
        Resampler resampler,
        float[][] chunk,
        float[][] samples,
        WorkProgress progress
    )
    {
        Resampler.Feed Start(Channel channel) => resampler.Start(causal: false, channel.Kind == ChannelKind.Status);
        Resampler.Feed[] feeds = [.. choice.Channels.Select(Start)];
        int[] written = [.. feeds.Select(_ => piece.Segment.FirstSample)];
        Span<float> Unwritten(int c) => samples[c].AsSpan(written[c]..piece.Segment.EndSample);

        int chunkLength = chunk[0].Length;
        for (long done = 0; done < piece.StoredCount; done += chunkLength)
        {
            int length = (int)Math.Min(chunkLength, piece.StoredCount - done);
            Read(piece.FirstStored + done, length, chunk, 0, progress);
            session.Work.For(feeds.Length, c => written[c] += feeds[c].Push(chunk[c].AsSpan(0, length), Unwritten(c)));
        }

        session.Work.For(feeds.Length, c => feeds[c].Finish(Unwritten(c)));
    }

    private void Read(long first, int count, float[][] target, int offset, WorkProgress progress)
    {
        int reads = (int)(((long)count + _samplesPerRead - 1) / _samplesPerRead);
        session.Work.For(reads, read =>
        {
            int start = read * _samplesPerRead;
            int length = Math.Min(_samplesPerRead, count - start);
            Memory<float>[] parts = [.. target.Select(channel => channel.AsMemory(offset + start, length))];
            file.Read(choice.Indices, first + start, parts);
            ApplyFactors(parts);
            progress.Advance(length);
        });
    }

    private void ApplyFactors(Memory<float>[] channels)
    {
        for (int c = 0; c < channels.Length; c++)
        {
            if (choice.Factors[c] != 1)
            {
                SpanMath.Multiply(channels[c].Span, choice.Factors[c], channels[c].Span);
            }
        }
    }
}
