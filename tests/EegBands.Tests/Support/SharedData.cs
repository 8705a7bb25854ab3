using System.Runtime.CompilerServices;
using System.Text.Json;

namespace EegBands.Tests;

/// <summary>
/// The real recordings and reference values beside the project. Tests that need them skip without them.
/// </summary>
internal static class SharedData
{
    private static readonly Fixtures<(int Subject, bool AverageReference), Epoch[]> Imagery = new(key =>
        ReadMotorImagery(key.Subject, key.AverageReference)
    );

    private static readonly Fixtures<string, Recording> Recordings = new(path => Import(path));

    public static string ProjectRoot { get; } = Path.GetFullPath(Path.Join(ThisFile(), "../../../.."));

    public static string Root { get; } =
        Environment.GetEnvironmentVariable("EEGBANDS_SHARED") ?? Path.Join(ProjectRoot, "../shared");

    public static string? SkipReason =>
        Directory.Exists(Path.Join(Root, "data")) ? null : "The shared data folder is not there.";

    public static string Data(string path) => Path.Join(Root, "data", path);

    public static JsonElement Expected(string name) =>
        JsonElement.Parse(File.ReadAllText(Path.Join(Root, "expected", $"{name}.json")));

    public static double[] Numbers(this JsonElement array) =>
        [.. array.EnumerateArray().Select(item => item.GetDouble())];

    public static Recording Import(string path, ImportOptions? options = null) =>
        RecordingImporter.Import(Data(path), options ?? new ImportOptions(), new WorkContext()).Single();

    /// <summary>Left against right fist: runs 4, 8 and 12.</summary>
    public static Epoch[] MotorImagery(int subject, bool averageReference = false) =>
        [.. Imagery[(subject, averageReference)]];

    /// <summary>The first minute of rest and of arithmetic on the 19 scalp channels, in 2 s windows.</summary>
    public static TrialInput Arithmetic(int subject)
    {
        Recording[] both =
        [
            .. new[] { 1, 2 }.Select(part =>
                Import($"eegmat/Subject0{subject}_{part}.edf", new ImportOptions { To = 60 })
            ),
        ];
        return new TrialInput(
            [],
            both.SelectMany(recording => recording.Split(new SplitSettings { Window = 2 })),
            [.. both[0].Channels.Take(19).Select(c => c.Name)]
        );
    }

    /// <summary>Ten people at rest and doing arithmetic, each named, in windows of 2 s.</summary>
    public static IEnumerable<Epoch> TenPeople(ImportOptions options, double step = 1) =>
        from person in Enumerable.Range(0, 10)
        from part in new[] { (Number: 1, Label: "Rest"), (Number: 2, Label: "Task") }
        let path = $"{(person < 4 ? "eegmat" : "eegmat-more")}/Subject0{person}_{part.Number}.edf"
        from epoch in Import(path, options with { Subject = $"Subject0{person}", Label = part.Label })
            .Split(new SplitSettings { Window = 2, Step = step })
        select epoch;

    /// <summary>Rest (1), or a light that flickers at 13 (2), 21 (3) or 17 Hz (4).</summary>
    public static Epoch[] Flicker(int person, params string[] events)
    {
        var split = new SplitSettings
        {
            Events = [.. events.Select(label => new EventClass(label))],
            Start = 2,
            End = 4,
        };
        string[] files = Directory.GetFiles(Data($"ssvep-exo/subject0{person}"), "*_raw.fif");
        return
        [
            .. files
                .Order(StringComparer.Ordinal)
                .SelectMany(file => Recordings[Path.GetRelativePath(Data(""), file)].Split(split)),
        ];
    }

    public static Epoch[] SlowPotentials(string part) => Recordings[$"bci2-ia/{part}.bdf"].Trials();

    private static Epoch[] ReadMotorImagery(int subject, bool averageReference) =>
        [
            .. new[] { 4, 8, 12 }
                .Select(run => Recordings[$"eegmmidb/S00{subject}/S00{subject}R{run:00}.edf"])
                .Select(recording =>
                    averageReference
                        ? recording.Filter(new FilterRequest(new FilterSettings(), ["Average"]))
                        : recording
                )
                .SelectMany(recording =>
                    recording.Split(new SplitSettings { Events = [new("T1"), new("T2")], End = 4 })
                ),
        ];

    private static string ThisFile([CallerFilePath] string path = "") => path;
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = SharedData.SkipReason;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedData.SkipReason;
}
