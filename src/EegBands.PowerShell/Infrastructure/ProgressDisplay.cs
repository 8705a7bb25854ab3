namespace EegBands.PowerShell;

/// <summary>Shows the outermost running activities as nested progress bars, with the time left.</summary>
internal sealed class ProgressDisplay(Action<ProgressRecord> write)
{
    private const int FirstId = 7310;
    private const int MostBars = 3;

    // Shorter activities would only flicker.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    private int _shown;

    public void Show(IReadOnlyList<WorkProgress> running)
    {
        WorkProgress[] lasting = [.. running.Where(activity => activity.Elapsed >= Patience).Take(MostBars)];
        for (; _shown > lasting.Length; _shown--)
        {
            write(
                new ProgressRecord(FirstId + _shown - 1, "EegBands", "Done")
                {
                    RecordType = ProgressRecordType.Completed,
                }
            );
        }

        foreach ((int depth, WorkProgress activity) in lasting.Index())
        {
            int percent = (int)(100 * activity.Fraction);
            write(
                new ProgressRecord(FirstId + depth, activity.Activity, $"{percent} %")
                {
                    ParentActivityId = depth == 0 ? -1 : FirstId + depth - 1,
                    PercentComplete = percent,
                    SecondsRemaining = activity.Remaining is { } left
                        ? (int)Math.Min(int.MaxValue, Math.Ceiling(left.TotalSeconds))
                        : -1,
                }
            );
        }

        _shown = lasting.Length;
    }
}
