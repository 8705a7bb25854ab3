using System.Diagnostics;

namespace EegBands;

/// <summary>Puts frames into the queue, keeps the stream's clock, and marks a gap wherever frames were lost.</summary>
internal sealed class FrameFeed(double rate, int frameBytes, double duration, FrameQueue queue)
{
    private readonly Stopwatch _sinceFrames = new();
    private long _lost;

    public int FrameBytes => frameBytes;

    /// <summary>The stream's clock, in frames: those received, and those that gaps are reckoned to have cost.</summary>
    public double Position { get; private set; }

    /// <summary>The position at which the duration is over.</summary>
    public double End { get; } = Math.Round(duration * rate);

    public bool IsComplete => Position >= End;

    public double Seconds => Position / rate;

    public double SecondsLeft => duration - Seconds;

    /// <summary>By the wall clock.</summary>
    public double SecondsSinceFrames => _sinceFrames.Elapsed.TotalSeconds;

    public void Deliver(ReadOnlySpan<byte> frames)
    {
        int count = (int)Math.Clamp(End - Position, 0, frames.Length / frameBytes);
        if (count == 0)
        {
            return;
        }

        if (queue.HasRoomFor(count * frameBytes))
        {
            ReportLoss();
            queue.Add(new StreamItem.Frames(frames[..(count * frameBytes)].ToArray()));
        }
        else
        {
            _lost += count;
        }

        Position += count;
        _sinceFrames.Restart();
    }

    /// <summary>Begins a new run after frames that never came, of which there is at least one.</summary>
    public void Skip(double frames)
    {
        Position += Math.Max(1, frames);
        queue.Add(new StreamItem.Gap(Seconds));
    }

    /// <summary>Ends a gap that an overflow has caused, if there is one.</summary>
    public void ReportLoss()
    {
        if (_lost == 0)
        {
            return;
        }

        queue.Notify(
            Invariant($"Lost {_lost} samples a channel ({_lost / rate:0.###} s) before {Seconds:0.###} s: ")
                + "the pipeline was too slow, and the buffer overflowed. Do less downstream, or raise -BufferSize."
        );
        queue.Add(new StreamItem.Gap(Seconds));
        _lost = 0;
    }

    public void Mark(Marker marker) => queue.Add(new StreamItem.Mark(marker));

    public void Notify(string message) => queue.Notify(message);
}
