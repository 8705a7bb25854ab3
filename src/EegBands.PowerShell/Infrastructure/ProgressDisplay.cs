namespace EegBands.PowerShell;

/// <summary>Shows the outermost running activities as nested progress bars, with the time left.</summary>
internal sealed class ProgressDisplay(Action<ProgressRecord> write)
{
    private const int FirstId = 7310;
    private const int MostBars = 3;
    private const int None = -1;

    // Shorter activities would only flicker.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    private int _shown;

    public void Show(IReadOnlyList<WorkProgress> running)
    {
        WorkProgress[] lasting = [.. running.Where(activity => activity.Elapsed >= Patience).Take(MostBars)];
        for (int depth = _shown - 1; depth >= lasting.Length; depth--)
        {
            write(Completed(depth));
        }

        for (int depth = 0; depth < lasting.Length; depth++)
        {
            write(Bar(depth, lasting[depth]));
        }

        _shown = lasting.Length;
    }

    private static ProgressRecord Completed(int depth) =>
        new(FirstId + depth, "EegBands", "Done") { RecordType = ProgressRecordType.Completed };

    private static ProgressRecord Bar(int depth, WorkProgress activity)
    {
        int percent = (int)(100 * activity.Fraction);
        return new ProgressRecord(FirstId + depth, activity.Activity, $"{percent} %")
        {
            ParentActivityId = depth == 0 ? None : FirstId + depth - 1,
            PercentComplete = percent,
            SecondsRemaining = activity.Remaining is { } left ? WholeSeconds(left) : None,
        };
    }

    private static int WholeSeconds(TimeSpan time) => (int)Math.Min(int.MaxValue, Math.Ceiling(time.TotalSeconds));
}
