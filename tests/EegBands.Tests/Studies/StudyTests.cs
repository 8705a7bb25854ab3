using System.Text;
using CsCheck;

namespace EegBands.Tests;

public class StudyTests : FileTest
{
    private static readonly StudySettings Settings = new(
        [BandMethod.Classic, BandMethod.Best],
        new SplitSettings(),
        new Validation()
    );

    [Fact]
    public void A_stored_result_equals_the_comparison_itself()
    {
        StudySubject subject = Subject();
        Evaluation[] direct = Comparison.Run(
            [.. Settings.Methods.Select(method => new BandUse(MethodCatalog.Create(method)))],
            new TestDesign(
                Import(subject.Files[0].Path, new ImportOptions { Subject = subject.Name }).Trials().Input(),
                null,
                new Validation(),
                Make.Work
            ),
            Make.Work
        );
        Run(subject);
        (Evaluation[] stored, bool wasStored) = Run(subject);

        Assert.True(wasStored);
        Assert.Equal(
            direct.Select(result => result with { Details = null! }),
            stored.Select(result => result with { Details = null! })
        );
        Assert.Equal(direct[0].GetPredictions(), stored[0].GetPredictions());
        Assert.Equal(
            direct.SelectMany(result => result.GetBands(2)).Select(StoredBand.Of),
            stored.SelectMany(result => result.GetBands(2)).Select(StoredBand.Of)
        );
    }

    [Fact]
    public void A_result_is_redone_only_when_its_inputs_or_settings_change()
    {
        StudySubject subject = Subject();
        StudySettings quick = Settings with { Methods = [BandMethod.Classic] };
        Assert.False(Run(subject, quick).WasStored);
        Assert.True(Run(Subject(), quick).WasStored);

        StudySettings[] changes =
        [
            quick with
            {
                Seed = 1,
            },
            quick with
            {
                Channels = ["C3"],
            },
            quick with
            {
                Methods = [BandMethod.Csp],
            },
            quick with
            {
                Split = new SplitSettings { End = 3 },
            },
            quick with
            {
                Validation = new Validation { FoldCount = 3 },
            },
        ];
        Assert.All(changes, changed =>
            Assert.Equal([false, false], new[] { changed, quick }.Select(settings => Run(subject, settings).WasStored))
        );
        Assert.False(Run(Subject(seed: 1), quick).WasStored);
        Assert.False(
            Run(
                subject with
                {
                    Files = [subject.Files[0] with { Events = [new("Left", "L"), new("Right")] }],
                },
                quick
            ).WasStored
        );
    }

    [Fact]
    public void A_damaged_result_is_redone_and_a_newer_one_is_kept()
    {
        StudySubject subject = Subject();
        Run(subject);
        string path = StudyResultFile.In(Folder).Single(),
            whole = File.ReadAllText(path),
            newer = whole.Replace("\"version\":1", "\"version\":2", StringComparison.Ordinal);

        File.WriteAllText(path, whole[..500]);
        Assert.False(Run(subject).WasStored);
        Assert.Equal(whole, File.ReadAllText(path));

        File.WriteAllText(path, newer);
        Expect.Error(Problem.NewerFormat, "format version 2", () => Run(subject));
        Assert.Equal(newer, File.ReadAllText(path));
    }

    /// <summary>Version 1 wrote this file. It must never be regenerated.</summary>
    [Fact]
    public void A_version_1_result_opens_whole()
    {
        Evaluation[] results = StudyResultFile
            .Read(Path.Join(ModelFixtureTests.Folder, "study-v1.result.json"))
            .ToEvaluations();

        Assert.Equal(["Best", "Classic"], results.Select(result => result.Method).Order());
        Assert.All(results, result =>
        {
            Assert.Equal(("P1", 24, 2), (result.Subject, result.GetPredictions().Length, result.GetFolds().Length));
            Assert.Equal(
                result.Accuracy,
                result.GetConfusionMatrix().Where(cell => cell.Actual == cell.Predicted).Sum(cell => cell.Count) / 24.0
            );
        });
        Assert.Equal(
            1,
            results.Single(result => result.Method == "Best").GetBands(1).Cast<WeightedBand>().Sum(band => band.Weight),
            0.05
        );
        var set = new ResultSet();
        Array.ForEach(results, result => set.TryAdd(result));
        Assert.Contains("2 channels at 128 Hz", Report.Write(set, Make.Work), StringComparison.Ordinal);
    }

    [Fact]
    public void A_manifest_groups_rows_and_finds_files_from_its_own_folder()
    {
        Directory.CreateDirectory(Path.Join(Folder, "one"));
        string[] files = [Write("one/a.edf", []), Write("one/b.EDF", [])];
        StudySubject[] subjects = StudyManifest.Read(
            Write(
                "m.csv",
                Encoding.UTF8.GetBytes(
                    "subject;PATH;Event;Label\r\n007;o*\\*.edf;\"T1=Left; T2\";\r\nB;x.edf;;Rest\r\n;;;\r\n007;y.edf;;\r\n"
                )
            ),
            Make.Work
        );

        Assert.Equal([("007", 2), ("B", 1)], subjects.Select(subject => (subject.Name, subject.Files.Length)));
        Assert.Equal(files.Select(Path.GetFullPath), StudyManifest.Expand(subjects[0].Files[0].Path));
        Assert.Equal([new EventClass("T1", "Left"), new EventClass("T2")], subjects[0].Files[0].Events!);
        Assert.Equal("Rest", subjects[1].Files[0].Label);
        Expect.Error(Problem.InvalidInput, "Row 2 has no Path", () =>
            StudyManifest.Read(Write("m.csv", [.. "Subject,Path\nA,a.edf\nB,\n"u8]), Make.Work)
        );
    }

    [Fact]
    public void A_manifest_in_another_code_page_gets_a_warning()
    {
        var work = new WorkContext();
        StudyManifest.Read(Write("m.csv", [.. "Subject,Path\n"u8, 0xC8, 0xE2, 0xE0, 0xED, .. ",a.edf\n"u8]), work);

        Expect.Warning("m.csv: It is not UTF-8", work.AllWarnings);
    }

    [Fact]
    public void Any_name_gets_a_file_of_its_own_inside_the_folder()
    {
        string[] paths =
        [
            .. "a A ../a ..\\a CON a:b a_b".Split(' ').Select(name => StudyResultFile.PathFor(Folder, name)),
        ];

        Assert.Equal(paths.Length, paths.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(paths, path => Assert.Equal(Folder, Path.GetDirectoryName(Path.GetFullPath(path))));
    }

    [Fact]
    public void The_tasks_of_any_even_Slurm_array_cover_everyone_once() =>
        Expect.ForAll(Gen.Select(Gen.Int[0, 9], Gen.Int[1, 4], Gen.Int[1, 12], Gen.Int[1, 30]), drawn =>
        {
            (int first, int step, int tasks, int subjects) = drawn;
            int[] everyone = [.. Enumerable.Range(0, subjects)];

            Assert.Equal(
                everyone,
                Enumerable
                    .Range(0, tasks)
                    .SelectMany(task =>
                        StudyShard
                            .Resolve(
                                null,
                                null,
                                Slurm(first + (task * step), first, first + ((tasks - 1) * step), step, tasks)
                            )
                            .Take(everyone)
                    )
                    .Order()
            );
        });

    [Fact]
    public void Shards_that_could_leave_someone_out_are_refused()
    {
        Expect.Error(Problem.InvalidSetting, "not evenly spaced", () =>
            StudyShard.Resolve(null, null, Slurm(3, 1, 7, 1, 3))
        );
        Expect.Error(Problem.InvalidSetting, "needs -ShardCount", () => StudyShard.Resolve(1, null, _ => null));
        Expect.Error(Problem.InvalidSetting, "needs -Shard", () => StudyShard.Resolve(null, 4, _ => null));
        Expect.Error(Problem.InvalidSetting, "more than", () => StudyShard.Resolve(5, 4, _ => null));
    }

    private static Func<string, string?> Slurm(int id, int min, int max, int step, int count) =>
        name => $"{name.Split('_')[^1] switch { "ID" => id, "MIN" => min, "MAX" => max, "STEP" => step, _ => count }}";

    private (Evaluation[] Results, bool WasStored) Run(StudySubject subject, StudySettings? settings = null) =>
        new Study(Folder, settings ?? Settings).Run(subject, Make.Work);

    private StudySubject Subject(int seed = 0)
    {
        string path = Path.Join(Folder, "person.bdf");
        using var exporter = new RecordingExporter(path, overwrite: true);
        exporter.Write(Make.Person(trials: 30, channels: 2, seed: seed), Make.Work);
        exporter.Finish();
        return new StudySubject("P1", [new StudyFile(path, null, [new("Left"), new("Right")])]);
    }
}
