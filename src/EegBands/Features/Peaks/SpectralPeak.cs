namespace EegBands;

/// <summary>A peak of one channel's spectrum, above the 1/f background.</summary>
public sealed class SpectralPeak
{
    private const double MainsSlack = 0.5;
    private static readonly double[] MainsFrequencies = [50, 60];

    internal SpectralPeak(SignalSource source, int channel, Peak peak, Background background)
    {
        Subject = source.Recording.Subject;
        Recording = source.Recording.Name;
        Label = source.Label;
        Channel = source.Recording.Channels[channel].Name;
        Frequency = peak.Frequency;
        Height = peak.Height;
        Width = peak.Width;
        PValue = peak.PValue;
        Exponent = background.Exponent;
        Offset = background.Offset;
        Knee = background.Knee;
        ExponentAboveKnee = background.ExponentAboveKnee;
    }

    /// <summary>Who was recorded.</summary>
    public string Subject { get; }

    /// <summary>The name of the recording.</summary>
    public string Recording { get; }

    /// <summary>The class of the epochs, or the label of the recording.</summary>
    public string Label { get; }

    /// <summary>The name of the channel.</summary>
    public string Channel { get; }

    /// <summary>The centre of the peak, in Hz.</summary>
    public double Frequency { get; }

    /// <summary>How far the top stands above the background, in dB.</summary>
    public double Height { get; }

    /// <summary>The full width halfway up, in Hz.</summary>
    public double Width { get; }

    /// <summary>
    /// The chance of such a peak in noise, at any frequency of any spectrum that was searched with it.
    /// </summary>
    public double PValue { get; }

    /// <summary>A straight background falls as 1 / f to this power: 0 for white noise, 1 for pink.</summary>
    public double Exponent { get; }

    /// <summary>That straight background at 1 Hz, as the logarithm to base 10 of µV²/Hz.</summary>
    public double Offset { get; }

    /// <summary>
    /// Where the background bends, in Hz: it is level below, and has lost half its power here. Empty if it is straight.
    /// </summary>
    public double? Knee { get; }

    /// <summary>The exponent with which a background falls well above its knee; empty without one.</summary>
    public double? ExponentAboveKnee { get; }

    /// <summary>Whether the peak is at 50 or 60 Hz or a multiple, and so probably not from the brain.</summary>
    public bool IsMains =>
        MainsFrequencies.Any(mains =>
            Frequency > mains / 2 && Math.Abs(Math.IEEERemainder(Frequency, mains)) < MainsSlack
        );

    /// <summary>The channel and the frequency.</summary>
    public override string ToString() => Invariant($"{Channel} {Frequency:0.0} Hz");
}
