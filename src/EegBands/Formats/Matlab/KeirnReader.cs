namespace EegBands;

/// <summary>
/// Reads Keirn and Aunon's mental tasks: a cell of {subject, task, trial, 7 × 2500}, each of which becomes a recording.
/// </summary>
internal static class KeirnReader
{
    private const double Rate = 250;

    private const int SubjectCell = 0;
    private const int TaskCell = 1;
    private const int TrialCell = 2;
    private const int SamplesCell = 3;

    private static readonly string[] Names = ["C3", "C4", "P3", "P4", "O1", "O2", "EOG"];

    public static bool Recognizes(MatNode data) => data is { Cell: { } cell, Count: > 0 } && IsTrial(cell(0));

    public static RecordingFile[] Open(ImportSession session, MatNode data)
    {
        List<RecordingFile> files = [];
        for (int i = 0; i < data.Count; i++)
        {
            MatNode trial = data.Cell!(i);
            if (!IsTrial(trial))
            {
                throw EegException.Damaged(
                    $"Cell {i + 1} of data is not a subject, a task, a trial and seven channels."
                );
            }

            files.Add(OpenTrial(session, trial.Cell!));
        }

        return [.. files];
    }

    private static ArrayFile OpenTrial(ImportSession session, Func<int, MatNode> cell)
    {
        MatNode samples = cell(SamplesCell);
        ArrayLayout layout = ArrayLayout.Multiplexed(samples.Numbers!(), Names.Length);
        StoredChannel[] channels = ArrayFile.Describe(session, Names.Length, Names, Rate, samples.Dimensions[1]);
        string subject = cell(SubjectCell).Text;
        string task = cell(TaskCell).Text;
        return new ArrayFile(layout, channels)
        {
            Subject = subject,
            Label = task,
            Part = $"{subject} {task} {cell(TrialCell).Text}",
        };
    }

    private static bool IsTrial(MatNode node) =>
        node is { Cell: { } cell, Count: 4 }
        && cell(SubjectCell).Characters is not null
        && cell(SamplesCell) is { Numbers: not null, Dimensions: [7, > 0] };
}
