namespace EegBands;

/// <summary>One band-pass, one window of each epoch, and some channels.</summary>
internal sealed record FilteredBand(double Low, double High, SampleWindow Window, int[] Channels)
{
    /// <summary>Equal for equal bands, which the record is not, as it holds an array.</summary>
    internal object Key(string purpose) => (purpose, Low, High, Window, string.Join(',', Channels));
}
