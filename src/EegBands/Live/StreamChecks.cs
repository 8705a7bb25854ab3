namespace EegBands;

/// <summary>
/// A wrong channel count or rate gives plausible garbage. These checks catch it, and say what would fit.
/// </summary>
internal sealed class StreamChecks(int channels, ActiveTwoSettings settings)
{
    /// <summary>Enough frames to judge the Status byte by.</summary>
    public const int FramesToJudge = 48;

    // The top byte of Status without the bits that may change: new epoch, CMS in range, battery low.
    private const int SteadyBits = 0b1010_1110 << 16;
    private const int UpperRail = 0x7FFFFF;

    private const int Width = ActiveTwoLayout.BytesPerSample;
    private const int FewestFramesToGuessBy = 5;

    // Packets arrive a few hundredths of a second early or late, and no two clocks agree exactly.
    private const double JitterSeconds = 0.04;
    private const double ClockTolerance = 0.003;
    private const double LongestWindowSeconds = 60;

    private readonly double _rate = settings.SampleRate;
    private (double Seconds, long Bytes)? _windowStart;
    private double _windowSeconds = 0.5;
    private int _lastDirection;
    private bool _hasWarned;

    /// <summary>Throws unless the last channel of these frames looks like Status.</summary>
    public void CheckStatus(byte[] frames)
    {
        if (LooksLikeStatus(LastChannel(frames, channels)))
        {
            return;
        }

        string advice = FittingChannelCount(frames) is { } fitting
            ? LayoutAdvice.For(fitting, settings.Layout, hasStatus: true)
            : "Nor does any other. Is Status switched on in ActiView's TCP Server tab? It may be off by default.";
        throw new EegException(
            Problem.WrongChannelCount,
            $"The channel count is wrong: the last of {channels} channels does not look like Status. {advice}"
        );
    }

    /// <summary>
    /// Takes the bytes received by a time. Warns once, when two windows in a row, each twice as long, are off the same
    /// way.
    /// </summary>
    public string? CheckPace(double seconds, long bytes)
    {
        (double since, long before) = _windowStart ??= (seconds, bytes);
        double elapsed = seconds - since;
        if (_hasWarned || elapsed < _windowSeconds)
        {
            return null;
        }

        double pace = (bytes - before) / elapsed / (Width * channels * _rate);
        double tolerance = Math.Max(ClockTolerance, JitterSeconds / elapsed);
        int direction = Math.Abs(pace - 1) > tolerance ? Math.Sign(pace - 1) : 0;
        _hasWarned = direction != 0 && direction == _lastDirection;

        _lastDirection = direction;
        _windowStart = (seconds, bytes);
        _windowSeconds = Math.Min(LongestWindowSeconds, 2 * _windowSeconds);
        return _hasWarned ? PaceWarning(pace) : null;
    }

    /// <summary>Each frame's last word, if a frame had this many channels.</summary>
    private static int[] LastChannel(byte[] frames, int channelCount)
    {
        int frameBytes = Width * channelCount;
        int WordOf(int frame) => (int)SampleDecoder.UInt24(frames.AsSpan(((frame + 1) * frameBytes) - Width));
        return [.. Enumerable.Range(0, frames.Length / frameBytes).Select(WordOf)];
    }

    private static int Changes(int[] words, int bits) =>
        words.Zip(words.Skip(1)).Count(pair => ((pair.First ^ pair.Second) & bits) != 0);

    /// <summary>
    /// An electrode's offset keeps its top byte steady too, but its low bits never rest, or it is railed.
    /// </summary>
    private bool LooksLikeStatus(int[] words) =>
        Changes(words, SteadyBits) <= words.Length / 8
        && Changes(words, settings.TriggerMask) <= words.Length / 2
        && words[0] != UpperRail;

    /// <summary>The fewest channels with which the last one would look like Status.</summary>
    private int? FittingChannelCount(byte[] frames)
    {
        int most = frames.Length / Width / FewestFramesToGuessBy;
        for (int count = 1; count <= most; count++)
        {
            // An unused input is steady too, at all zeros or all ones.
            int[] words = LastChannel(frames, count);
            bool couldBeUnused = (words[0] & SteadyBits) is 0 or SteadyBits;
            if (LooksLikeStatus(words) && Changes(words, SteadyBits) == 0 && !couldBeUnused)
            {
                return count;
            }
        }

        return null;
    }

    private string PaceWarning(double pace)
    {
        string advice = LayoutAdvice.For((int)Math.Round(channels * pace), settings.Layout, hasStatus: false);
        return Invariant($"Data arrive at {pace:0.###} times the pace of {channels} channels at {_rate} Hz, ")
            + "so the channel count or the rate is wrong (or a simulator is not running in real time). "
            + Invariant($"{advice} So would about {_rate * pace:0} Hz.");
    }
}
