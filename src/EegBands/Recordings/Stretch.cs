namespace EegBands;

/// <summary>Samples of one channel, with the limits of the surroundings that a filter may read.</summary>
internal readonly record struct Stretch(float[] Samples, int Start, int Length, int Earliest, int Latest)
{
    public ReadOnlySpan<float> Span => Samples.AsSpan(Start, Length);

    public Stretch Slice(int offset, int length) => this with { Start = Start + offset, Length = length };

    public Stretch WithoutFuture() => this with { Latest = Start + Length };
}
