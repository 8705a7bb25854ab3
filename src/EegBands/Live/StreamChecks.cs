namespace EegBands;

/// <summary>A wrong channel count or rate gives plausible garbage. These checks catch it, and say what would fit.</summary>
internal sealed class StreamChecks(int channels, int capChannels, double rate)
{
    /// <summary>Enough frames to judge the Status byte by.</summary>
    public const int FramesToJudge = 48;

    // The top byte of Status without the bits that may change: new epoch, CMS in range, battery low.
    private const int SteadyBits = 0b1010_1110;

    private (double Seconds, long Bytes)? _windowStart;
    private double _windowSeconds = 0.5;
    private int _lastVerdict;
    private bool _hasWarned;

    /// <summary>Throws unless the last channel of these frames looks like Status.</summary>
    public void CheckStatus(byte[] frames)
    {
        byte[] TopBytes(int count) =>
            [
                .. Enumerable
                    .Range(1, frames.Length / 3 / count)
                    .Select(frame => (byte)(frames[(3 * count * frame) - 1] & SteadyBits)),
            ];
        byte[] stated = TopBytes(channels);
        if (stated.Zip(stated.Skip(1)).Count(pair => pair.First != pair.Second) <= stated.Length / 8)
        {
            return;
        }

        // The top byte of a small EEG value is steady too, at all zeros or all ones.
        int fitting = Enumerable
            .Range(1, frames.Length / 3 / 5)
            .FirstOrDefault(count => TopBytes(count).Distinct().ToArray() is [not (0 or SteadyBits)]);
        throw new EegException(
            Problem.WrongChannelCount,
            $"The channel count is wrong: the last of {channels} channels does not look like Status. "
                + (
                    fitting > 0
                        ? Advice(fitting)
                        : "Compare the channel groups, and -Status, with ActiView's TCP Server tab."
                )
        );
    }

    /// <summary>Takes the bytes received by a time. Warns once, when two windows in a row, each twice as long, are off the same way.</summary>
    public string? CheckPace(double seconds, long bytes)
    {
        (double since, long before) = _windowStart ??= (seconds, bytes);
        if (_hasWarned || seconds - since < _windowSeconds)
        {
            return null;
        }

        // Packets arrive a few hundredths of a second early or late.
        double ratio = (bytes - before) / (seconds - since) / (ActiveTwoLayout.BytesPerSample * channels * rate);
        int verdict = Math.Abs(ratio - 1) > Math.Max(0.003, 0.04 / (seconds - since)) ? Math.Sign(ratio - 1) : 0;
        _hasWarned = verdict != 0 && verdict == _lastVerdict;
        (_windowStart, _windowSeconds, _lastVerdict) = ((seconds, bytes), Math.Min(60, 2 * _windowSeconds), verdict);
        return !_hasWarned
            ? null
            : Invariant(
                $"Data arrive at {ratio:0.###} times the pace of {channels} channels at {rate} Hz, so the channel count or the rate is wrong "
            )
                + Invariant(
                    $"(or a simulator is not running in real time). {Advice((int)Math.Round(channels * ratio))} So would about {rate * ratio:0} Hz."
                );
    }

    private string Advice(int total) =>
        $"{total} channels in all would fit"
        + (total - channels + capChannels is > 0 and var cap ? $": -ChannelCount {cap} with the same switches." : ".");
}
