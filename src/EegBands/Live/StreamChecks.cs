namespace EegBands;

/// <summary>
/// A wrong channel count or rate gives plausible garbage. These checks catch it, and say what would fit.
/// </summary>
internal sealed class StreamChecks(int channels, int capChannels, double rate)
{
    /// <summary>Enough frames to judge the Status byte by.</summary>
    public const int FramesToJudge = 48;

    // The top byte of Status without the bits that may change: new epoch, CMS in range, battery low.
    private const int SteadyBits = 0b1010_1110;

    private const int Width = ActiveTwoLayout.BytesPerSample;
    private const int FewestFramesToGuessBy = 5;

    // Packets arrive a few hundredths of a second early or late, and no two clocks agree exactly.
    private const double JitterSeconds = 0.04;
    private const double ClockTolerance = 0.003;
    private const double LongestWindowSeconds = 60;

    private (double Seconds, long Bytes)? _windowStart;
    private double _windowSeconds = 0.5;
    private int _lastDirection;
    private bool _hasWarned;

    /// <summary>Throws unless the last channel of these frames looks like Status.</summary>
    public void CheckStatus(byte[] frames)
    {
        byte[] tops = TopBytesOfLastChannel(frames, channels);
        int changes = tops.Zip(tops.Skip(1)).Count(pair => pair.First != pair.Second);
        if (changes <= tops.Length / 8)
        {
            return;
        }

        string advice = FittingChannelCount(frames) is { } fitting
            ? Advice(fitting)
            : "Compare the channel groups, and -Status, with ActiView's TCP Server tab.";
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

        double pace = (bytes - before) / elapsed / (Width * channels * rate);
        double tolerance = Math.Max(ClockTolerance, JitterSeconds / elapsed);
        int direction = Math.Abs(pace - 1) > tolerance ? Math.Sign(pace - 1) : 0;
        _hasWarned = direction != 0 && direction == _lastDirection;

        _lastDirection = direction;
        _windowStart = (seconds, bytes);
        _windowSeconds = Math.Min(LongestWindowSeconds, 2 * _windowSeconds);
        return _hasWarned ? PaceWarning(pace) : null;
    }

    /// <summary>The steady bits of each frame's last byte, if a frame had this many channels.</summary>
    private static byte[] TopBytesOfLastChannel(byte[] frames, int channelCount)
    {
        int frameBytes = Width * channelCount;
        byte[] tops = new byte[frames.Length / frameBytes];
        for (int frame = 0; frame < tops.Length; frame++)
        {
            int last = ((frame + 1) * frameBytes) - 1;
            tops[frame] = (byte)(frames[last] & SteadyBits);
        }

        return tops;
    }

    /// <summary>The fewest channels with which the last one would look like Status.</summary>
    private static int? FittingChannelCount(byte[] frames)
    {
        int most = frames.Length / Width / FewestFramesToGuessBy;
        for (int count = 1; count <= most; count++)
        {
            byte[] tops = TopBytesOfLastChannel(frames, count);
            bool isSteady = tops.All(top => top == tops[0]);

            // The top byte of a small EEG value is steady too, at all zeros or all ones.
            bool couldBeEeg = tops[0] is 0 or SteadyBits;
            if (isSteady && !couldBeEeg)
            {
                return count;
            }
        }

        return null;
    }

    private string PaceWarning(double pace)
    {
        int fitting = (int)Math.Round(channels * pace);
        return Invariant($"Data arrive at {pace:0.###} times the pace of {channels} channels at {rate} Hz, ")
            + "so the channel count or the rate is wrong (or a simulator is not running in real time). "
            + Invariant($"{Advice(fitting)} So would about {rate * pace:0} Hz.");
    }

    private string Advice(int total)
    {
        int cap = total - channels + capChannels;
        string remedy = cap > 0 ? $": -ChannelCount {cap} with the same switches" : "";
        return $"{total} channels in all would fit{remedy}.";
    }
}
