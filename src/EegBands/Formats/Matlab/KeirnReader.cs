namespace EegBands;

/// <summary>Reads Keirn and Aunon's mental tasks: a cell of {subject, task, trial, 7 × 2500}, each of which becomes a recording.</summary>
internal static class KeirnReader
{
    private const double Rate = 250;

    private static readonly string[] Names = ["C3", "C4", "P3", "P4", "O1", "O2", "EOG"];

    public static bool Recognizes(MatNode data) => data is { Cell: { } cell, Count: > 0 } && IsTrial(cell(0));

    public static RecordingFile[] Open(ImportSession session, MatNode data) =>
        [
            .. Enumerable
                .Range(0, (int)data.Count)
                .Select(i =>
                {
                    Func<int, MatNode> part =
                        data.Cell!(i) is var trial && IsTrial(trial)
                            ? trial.Cell!
                            : throw EegException.Damaged(
                                $"Cell {i + 1} of data is not a subject, a task, a trial and seven channels."
                            );
                    MatNode samples = part(3);
                    return new ArrayFile(
                        ArrayLayout.Multiplexed(samples.Numbers!(), Names.Length),
                        ArrayFile.Describe(session, Names.Length, Names, Rate, samples.Dimensions[1])
                    )
                    {
                        Subject = part(0).Text,
                        Label = part(1).Text,
                        Part = $"{part(0).Text} {part(1).Text} {part(2).Text}",
                    };
                }),
        ];

    private static bool IsTrial(MatNode node) =>
        node is { Cell: { } part, Count: 4 }
        && part(0).Characters is not null
        && part(3) is { Numbers: not null, Dimensions: [7, > 0] };
}
