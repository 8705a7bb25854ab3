namespace EegBands;

/// <summary>A trial of a file that was cut already.</summary>
/// <param name="Length">Its samples.</param>
/// <param name="Start">Seconds from its event to its first sample.</param>
/// <param name="Label">Its class.</param>
internal sealed record StoredTrial(long Length, double Start, string Label)
{
    /// <summary>Takes where each trial lay in the recording that it was cut from.</summary>
    public static void WarnOfOverlap(ImportSession session, IEnumerable<(double Start, double Length)> spans)
    {
        // Trials that abut may share their last sample.
        const double Tolerance = 0.02;
        (double Start, double Length)[] inOrder = [.. spans];
        int overlapping = inOrder
            .Zip(inOrder.Skip(1))
            .Count(pair => Math.Abs(pair.Second.Start - pair.First.Start) < (1 - Tolerance) * pair.First.Length);
        if (overlapping > 0)
        {
            session.Warn(
                $"{overlapping} of its {inOrder.Length} trials overlap the one before. Tests take them for separate "
                    + "trials, and so flatter the result. Import the continuous recording, and cut it here."
            );
        }
    }
}
