using System.Diagnostics;

namespace EegBands;

/// <summary>Puts frames into the queue, keeps the stream's clock, and marks a gap wherever frames were lost.</summary>
internal sealed class FrameFeed(ActiveTwoSettings settings, int frameBytes, FrameQueue queue)
{
    private readonly Stopwatch _sinceData = new();

    // The stream's clock, in frames: those received, and those that a disconnection is reckoned to have cost.
    private long _position;
    private long _lost;
    private bool _isAfterGap;

    public double Seconds => _position / settings.SampleRate;

    public double FramesLeft => Math.Round(settings.Duration * settings.SampleRate) - _position;

    /// <summary>What remains of the duration, which runs on while no data arrive.</summary>
    public double SecondsLeft => (FramesLeft / settings.SampleRate) - _sinceData.Elapsed.TotalSeconds;

    /// <summary>The next frames come from a new connection.</summary>
    public void Interrupt() => _isAfterGap = _position > 0;

    public void Deliver(ReadOnlySpan<byte> frames)
    {
        if (frames.IsEmpty)
        {
            return;
        }

        int arrived = frames.Length / frameBytes;
        if (_isAfterGap)
        {
            SkipDisconnection(arrived);
        }

        int count = (int)Math.Clamp(FramesLeft, 0, arrived);
        if (count > 0 && queue.HasRoomFor(count * frameBytes))
        {
            ReportLoss();
            queue.Add(new StreamItem.Frames(frames[..(count * frameBytes)].ToArray()));
        }
        else
        {
            _lost += count;
        }

        _position += count;
        _sinceData.Restart();
    }

    public void ReportLoss()
    {
        if (_lost == 0)
        {
            return;
        }

        Notify(FrameQueue.LossWarning(_lost, settings.SampleRate, Seconds));
        queue.Add(new StreamItem.Gap(Seconds));
        _lost = 0;
    }

    public void Notify(string message) => queue.Add(new StreamItem.Notice(message));

    /// <summary>The data do not say how long a disconnection lasted, so the wall clock does.</summary>
    private void SkipDisconnection(int framesArrived)
    {
        long framesElapsed = (long)(_sinceData.Elapsed.TotalSeconds * settings.SampleRate);
        _position += Math.Max(1, framesElapsed - framesArrived);
        queue.Add(new StreamItem.Gap(Seconds));
        _isAfterGap = false;
    }
}
