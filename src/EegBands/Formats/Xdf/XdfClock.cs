namespace EegBands;

/// <summary>The offsets that were measured between a stream's clock and that of the recording computer.</summary>
internal sealed class XdfClock
{
    /// <summary>A time beyond this many seconds is damage.</summary>
    public const double LatestTime = 1e12;

    // A clock that jumps by more seconds than this was reset.
    private const double LargestJump = 1;

    // The measurements between each two resets.
    private readonly List<List<(double Time, double Offset)>> _stretches = [];

    public void AddOffset(double time, double offset)
    {
        bool isPlausible = Math.Abs(time) + Math.Abs(offset) < LatestTime;
        if (!isPlausible)
        {
            return;
        }

        if (_stretches.Count == 0 || FollowsReset(time, offset))
        {
            _stretches.Add([]);
        }

        _stretches[^1].Add((time, offset));
    }

    /// <summary>Moves time stamps to the recording computer's clock, by a line through each stretch.</summary>
    public void Synchronize(List<double> times)
    {
        if (_stretches.Count == 0)
        {
            return;
        }

        Line[] offsets = [.. _stretches.Select(Line.FitRobustly)];
        int stretch = 0;
        double previous = double.MinValue;
        for (int i = 0; i < times.Count; i++)
        {
            double time = times[i];
            bool hasNext = stretch + 1 < offsets.Length;
            bool jumpedBack = time < previous - LargestJump;
            if (hasNext && (jumpedBack || Distance(time, stretch + 1) < Distance(time, stretch)))
            {
                stretch++;
            }

            times[i] = time + offsets[stretch].At(time);
            previous = time;
        }
    }

    private bool FollowsReset(double time, double offset)
    {
        (double lastTime, double lastOffset) = _stretches[^1][^1];
        return time < lastTime || Math.Abs(offset - lastOffset) > LargestJump;
    }

    /// <summary>How far a time lies outside a stretch.</summary>
    private double Distance(double time, int stretch)
    {
        double before = _stretches[stretch][0].Time - time;
        double after = time - _stretches[stretch][^1].Time;
        return Math.Max(0, Math.Max(before, after));
    }
}
