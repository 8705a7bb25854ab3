using System.Text;
using CsCheck;

namespace EegBands.Tests;

public class StudyTests : FileTest
{
    private static readonly BandMethod[] Methods = [BandMethod.Classic, BandMethod.Best];

    [Fact]
    public void A_stored_result_equals_the_comparison_itself()
    {
        StudySubject subject = Subject();
        Evaluation[] direct = Comparison.Run(
            [.. Methods.Select(method => new Recipe(MethodCatalog.Create(method)))],
            new TestDesign(
                Import(subject.Files[0].Path, new ImportOptions { Subject = subject.Name }).Trials().Input(),
                null,
                new TestSettings(),
                Make.Work
            ),
            Make.Work
        );
        Run(subject);
        (Evaluation[] stored, string[] computed) = Run(subject);

        Assert.Empty(computed);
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
        var plain = new StudySettings();
        bool IsRedone(StudySubject person, StudySettings settings) =>
            Run(person, [BandMethod.Classic], settings).Computed.Length > 0;
        Assert.True(IsRedone(subject, plain));
        Assert.False(IsRedone(Subject(), plain));

        StudySettings[] changes =
        [
            new() { Seed = 1 },
            new() { Channels = ["C3"] },
            new() { Import = new ImportOptions { Resample = 100 } },
            new() { Filter = new FilterRequest(new FilterSettings { HighPass = 1 }) },
            new() { Split = new SplitSettings { End = 3 } },
            new() { Test = new TestSettings { Validation = new Validation { FoldCount = 3 } } },
        ];
        Assert.All(changes, changed =>
        {
            Assert.True(IsRedone(subject, changed));
            Assert.True(IsRedone(subject, plain));
        });
        Assert.True(IsRedone(Subject(seed: 1), plain));
        StudyFile renamed = subject.Files[0] with { Events = [new("Left", "L"), new("Right")] };
        Assert.True(IsRedone(subject with { Files = [renamed] }, plain));
    }

    [Fact]
    public void A_study_that_gains_methods_computes_only_those_and_ends_as_if_it_had_them_from_the_start()
    {
        StudySubject subject = Subject();
        BandMethod[] all = [BandMethod.Classic, BandMethod.Csp, BandMethod.Best];
        Run(subject, all, bands: Own("11-15"));
        string atOnce = File.ReadAllText(ResultPath);
        File.Delete(ResultPath);

        Assert.Equal(["Best"], Run(subject, [BandMethod.Best]).Computed);
        Assert.Equal(["Csp", "Given"], Run(subject, [BandMethod.Csp, BandMethod.Best], bands: Own("11-15")).Computed);
        Assert.Equal(["Classic"], Run(subject, all).Computed);
        Assert.Equal(atOnce, File.ReadAllText(ResultPath));
    }

    [Fact]
    public void Asking_for_fewer_methods_ranks_those_alone_and_loses_no_row()
    {
        StudySubject subject = Subject();
        Evaluation alone = Run(subject, [BandMethod.Classic]).Results.Single();
        Run(subject);
        string both = File.ReadAllText(ResultPath);

        SubjectOutcome fewer = Run(subject, [BandMethod.Classic]);
        Assert.Empty(fewer.Computed);
        Assert.Equal(alone with { Details = null! }, fewer.Results.Single() with { Details = null! });
        Assert.Equal(both, File.ReadAllText(ResultPath));

        var forced = new Study(Folder, new StudySettings(), new StudyMethods([BandMethod.Classic], []))
        {
            Redoes = true,
        };
        Assert.Equal(["Classic"], forced.Run(subject, Make.Work).Computed);
        Assert.Equal(both, File.ReadAllText(ResultPath));
    }

    [Fact]
    public void Other_bands_replace_only_their_own_row_and_its_warnings()
    {
        StudySubject subject = Subject();
        Band[] tooHigh = Own("900-901");
        Expect.Warning("Given could not run", Run(subject, bands: tooHigh).Results[0].GetWarnings());

        SubjectOutcome changed = Run(subject, bands: Own("11-15"));
        Assert.Equal(["Given"], changed.Computed);
        Assert.Equal("11-15", changed.Results.Single(result => result.Method == "Given").GetBands(1)[0].Ranges);
        Assert.DoesNotContain(changed.Results[0].GetWarnings(), text => text.Contains("900", StringComparison.Ordinal));
        Assert.Empty(Run(subject, bands: Own("11-15")).Computed);
    }

    [Fact]
    public void A_method_that_could_not_run_is_not_tried_again()
    {
        StudySubject subject = Subject();
        var tooSlowForRatios = new StudySettings { Import = new ImportOptions { Resample = 64 } };
        BandMethod[] both = [BandMethod.Classic, BandMethod.Ratio];
        Run(subject, [BandMethod.Classic], tooSlowForRatios);
        Assert.Equal(["Ratio"], Run(subject, both, tooSlowForRatios).Computed);

        SubjectOutcome again = Run(subject, both, tooSlowForRatios);
        Assert.Empty(again.Computed);
        Expect.Warning("Ratio could not run", again.Results.Single().GetWarnings());
        Expect.Error(Problem.NotEnoughData, "Ratio could not run", () =>
            Run(subject, [BandMethod.Ratio], tooSlowForRatios)
        );
    }

    [Fact]
    public void Stored_rows_that_counted_other_units_stay_and_are_not_paired_with_new_ones()
    {
        StudySubject subject = Subject();
        Run(subject, [BandMethod.Classic]);
        StudyResult stored = StudyResultFile.Read(ResultPath);
        StoredEvaluation other = stored.Evaluations[0] with
        {
            UnitAccuracies = new() { [0] = 1 },
            Support = null,
        };
        StudyResultFile.Write(ResultPath, stored with { Evaluations = [other] });

        SubjectOutcome outcome = Run(subject);

        Assert.Equal(["Best"], outcome.Computed);
        Assert.Equal([null, null], outcome.Results.Select(result => result.PValueVersusClassic));
    }

    [Fact]
    public void Only_settings_that_are_not_at_their_defaults_enter_the_fingerprint()
    {
        var settings = new StudySettings
        {
            Filter = new FilterRequest(new FilterSettings { Notch = [50] }),
            Test = new TestSettings { Validation = new Validation(SplitBy.Time) },
        };

        Assert.Empty(StudyFingerprint.Departures(new StudySettings()));
        Assert.Equal(
            ["$.Filter.Frequencies.Notch=[50]", "$.Test.Validation.SplitBy=\"Time\""],
            StudyFingerprint.Departures(settings)
        );
    }

    [Fact]
    public void A_damaged_result_is_redone_and_a_newer_one_is_kept()
    {
        StudySubject subject = Subject();
        Run(subject);
        string path = StudyResultFile.In(Folder).Single(),
            whole = File.ReadAllText(path),
            newer = whole.Replace("\"version\":3", "\"version\":4", StringComparison.Ordinal);

        File.WriteAllText(path, whole[..500]);
        Assert.NotEmpty(Run(subject).Computed);
        Assert.Equal(whole, File.ReadAllText(path));

        File.WriteAllText(path, newer);
        Expect.Error(Problem.NewerFormat, "format version 4", () => Run(subject));
        Assert.Equal(newer, File.ReadAllText(path));
    }

    [Fact]
    public void A_version_1_result_keeps_its_verdict_and_says_that_its_design_was_not_checked()
    {
        StudyResult stored = StudyResultFile.Read(Path.Join(ModelFixtureTests.Folder, "study-v1.result.json"));

        Assert.All(stored.Evaluations.Zip(stored.ToEvaluations()), pair =>
        {
            Assert.Equal(
                pair.First.BeatsChance == true,
                pair.Second.Verdict.StartsWith("beats", StringComparison.Ordinal)
            );
            Assert.Contains(pair.Second.GetCaveats(), caveat => caveat.Kind == CaveatKind.DesignNotChecked);
        });
    }

    /// <summary>Version 2 wrote this file. It must never be regenerated.</summary>
    [Fact]
    public void A_version_2_result_opens_with_its_design_and_caveats()
    {
        Evaluation result = StudyResultFile
            .Read(Path.Join(ModelFixtureTests.Folder, "study-v2.result.json"))
            .ToEvaluations()[0];

        Assert.Null(result.EyeAccuracy);
        Assert.Equal(("confounded", 2, "recording"), (result.Verdict, result.Units, result.UnitKind));
        Assert.Equal(
            [CaveatKind.Confounded, CaveatKind.Rejected],
            result.GetCaveats().Select(caveat => caveat.Kind).Distinct().Take(2)
        );
    }

    [Fact]
    public void A_version_3_result_opens_with_its_controls_and_its_guarded_profile()
    {
        StudyResult stored = StudyResultFile.Read(Path.Join(ModelFixtureTests.Folder, "study-v3.result.json"));
        Evaluation classic = stored.ToEvaluations().Single(result => result.Method == "Classic");

        Assert.Equal((23 / 24.0, null), (classic.EyeAccuracy, classic.MuscleAccuracy));
        Assert.Equal(CaveatKind.Eyes, classic.GetCaveats()[0].Kind);
        Assert.True(stored.Profile!.Bands[0].SurvivesGuard);
        Assert.Equal(2, stored.Profile.GuardedLevels!.Length);
    }

    [Fact]
    public void Version_3_results_open_with_their_spectra_votes_and_attributes()
    {
        StudyResult Read(string name) =>
            StudyResultFile.Read(Path.Join(ModelFixtureTests.Folder, $"study-v3-{name}.result.json"));
        Evaluation[] classified = Read("spectra").ToEvaluations();
        Member[] people =
        [
            classified[0].AsMember(Make.Work),
            Assert.IsType<SubjectSpectra>(Assert.Single(Read("measured").ToRows())).AsMember(),
        ];

        IEnumerable<BandPower> alpha = CohortTable.Powers(people, [TextbookBands.Classic[2]], new(), new(), Make.Work);

        Assert.Equal(["patient", "control"], people.Select(person => person.Attribute("group")));
        Expect.Close([111.98, 116.19, 110.90, 62.50, 50.58, 48.94], alpha.Select(row => row.Power), absolute: 0.01);
        Assert.Equal(1, MethodCorrection.Of(classified).Factor);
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
                    "subject;PATH;Event;Label\r\n"
                        + "007;o*\\*.edf;\"T1=Left; T2\";\r\nB;x.edf;;Rest\r\n;;;\r\n007;y.edf;;\r\n"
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

            // A lone task with a higher number is one that was submitted again.
            first = tasks == 1 ? first % 2 : first;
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
    public void Tasks_that_are_submitted_again_run_their_own_shards()
    {
        int[] everyone = [.. Enumerable.Range(1, 45)];
        int[] Run(Func<string, string?> slurm) => StudyShard.Resolve(null, null, slurm, Folder).Take(everyone);
        Expect.Error(Problem.InvalidSetting, "Task 7 is alone", () => Run(Slurm(7, 7, 7, 1, 1)));

        File.Copy(Path.Join(ModelFixtureTests.Folder, "slurm-array-v1.json"), Path.Join(Folder, "slurm-array.json"));
        Assert.Equal([7, 27], Run(Slurm(7, 7, 7, 1, 1)));
        Assert.Equal([1, 21, 41], Run(Slurm(1, 1, 1, 1, 1)));
        Assert.Equal([7, 27], Run(Slurm(7, 3, 7, 4, 2)));
        Assert.Equal([7, 27], Run(Slurm(7, 2, 7, 1, 3)));
        Assert.Equal([7, 22, 37], Run(Slurm(7, 1, 15, 1, 15)));
    }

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

    private string ResultPath => StudyResultFile.In(Folder).Single();

    private static Band[] Own(string ranges) =>
        [new Band(GivenBands.UsersOwn, new BandSpec(FrequencyRange.Parse(ranges)), Feature.BandPower)];

    private SubjectOutcome Run(
        StudySubject subject,
        BandMethod[]? methods = null,
        StudySettings? settings = null,
        Band[]? bands = null
    )
    {
        var study = new Study(
            Folder,
            settings ?? new StudySettings(),
            new StudyMethods(methods ?? Methods, bands ?? [])
        );
        return study.Run(subject, Make.Work);
    }

    private StudySubject Subject(int seed = 0)
    {
        string path = Path.Join(Folder, "person.bdf");
        using var exporter = new RecordingExporter(path, overwrite: true);
        exporter.Write(Make.Person(trials: 30, channels: 2, seed: seed), Make.Work);
        exporter.Finish();
        return new StudySubject("P1", [new StudyFile(path, null, [new("Left"), new("Right")])]);
    }
}
