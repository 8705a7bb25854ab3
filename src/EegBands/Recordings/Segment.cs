namespace EegBands;

/// <summary>A run of samples without a gap. No window or filter crosses from one segment to the next.</summary>
public sealed record Segment
{
    internal Segment(double onset, int firstSample, int sampleCount, double sampleRate)
    {
        Onset = onset;
        Duration = sampleCount / sampleRate;
        FirstSample = firstSample;
        SampleCount = sampleCount;
    }

    /// <summary>Seconds from the start of the recording, gaps included.</summary>
    public double Onset { get; }

    /// <summary>Seconds.</summary>
    public double Duration { get; }

    /// <summary>Where the segment begins in the array that <see cref="Recording.GetSamples"/> returns.</summary>
    public int FirstSample { get; }

    /// <summary>The number of samples.</summary>
    public int SampleCount { get; }

    internal int EndSample => FirstSample + SampleCount;

    /// <summary>The start and the end in seconds.</summary>
    public override string ToString() => Invariant($"{Onset}-{Onset + Duration}");
}
