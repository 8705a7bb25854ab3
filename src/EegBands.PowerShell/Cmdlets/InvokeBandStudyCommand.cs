namespace EegBands.PowerShell;

/// <summary>Compares the methods for every subject of a cohort, and stores each result as it is finished.</summary>
/// <remarks>
/// <para>The manifest is a CSV file with the columns Subject and Path, and optionally Label (the class of the whole
/// file) and Event (markers, as in T1=Left;T2=Right). Paths count from the manifest's folder and may hold * and ?. A
/// subject may have many rows. Further columns, such as a group or an age, are stored with the results.</para>
/// <para>A BIDS folder needs no manifest. Its classes come from the events, and without events from the task, and its
/// participants.tsv is read. -Subject, -Session, -Task and -Run choose among its recordings.</para>
/// <para>Each result keeps the spectrum of every class and channel, for Compare-BandPower. A subject with a single
/// class is measured, and not classified.</para>
/// <para>Each file is read as by Import-EegRecording (-From, -To, -Resample), filtered as by Invoke-EegFilter and cut
/// as by Split-EegRecording, and each subject is tested as by Compare-BandMethod. -Event is for rows without an Event.
/// A row with a Label and no events is cut into 2 s windows every 1 s, or by -Window and -Step.</para>
/// <para>Run it again after a crash, and finished subjects are read back. Run it with more methods, and only those are
/// computed. A subject whose recordings or settings changed is redone. A subject that fails gives an error, and the
/// others go on.</para>
/// <para>In a Slurm job array each task takes its own shard, also when it is submitted again alone. A last run outside
/// the array gathers them all.</para>
/// </remarks>
/// <example>
/// <para>A study of three simulated people</para>
/// <code>
/// 1..3 | ForEach-Object {
///     New-EegSimulation -Seed $_ | Export-EegRecording "person$_.bdf" -Force
///     [pscustomobject]@{ Subject = "P$_"; Path = "person$_.bdf"; Event = 'Left;Right' }
/// } | Export-Csv cohort.csv
/// Invoke-BandStudy cohort.csv -OutputDirectory results -Method Classic, Csp | Measure-BandStudy
/// </code>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "BandStudy", SupportsShouldProcess = true)]
[OutputType(typeof(Evaluation), typeof(SubjectSpectra))]
public sealed partial class InvokeBandStudyCommand : SeededCmdlet
{
    // The parameters that prepare, cut and test are in the folder Parameters. Here they all go by name.
    private const int NoPosition = int.MinValue;
    private const int EventPosition = NoPosition;
    private const int MethodPosition = NoPosition;

    /// <summary>The manifest, or the root folder of a BIDS data set.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string Path { get; set; } = "";

    /// <summary>
    /// The folder of the results, a file a subject. It is made if need be. The default for cohort.csv is
    /// cohort-results, beside it.
    /// </summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? OutputDirectory { get; set; }

    /// <summary>
    /// Which share of the subjects to run, from 1 to -ShardCount; 0 stands for the last. The default comes from Slurm.
    /// </summary>
    [Parameter]
    [ValidateRange(0, 1_000_000)]
    public int Shard { get; set; }

    /// <summary>The number of shards. The default is the size of the Slurm job array, and 1 outside one.</summary>
    [Parameter]
    [ValidateRange(1, 1_000_000)]
    public int ShardCount { get; set; }

    /// <summary>Computes the methods anew for every subject, even if their stored rows are up to date.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Stores each class's spectra and classifies nothing, which is much quicker.</summary>
    [Parameter]
    public SwitchParameter SpectraOnly { get; set; }

    /// <summary>The subjects of a BIDS folder to take, by label or wildcard. The default is all.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Subject { get; set; }

    /// <summary>Likewise its sessions.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Session { get; set; }

    /// <summary>Likewise its tasks.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Task { get; set; }

    /// <summary>Likewise its runs.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Run { get; set; }

    /// <summary>
    /// Where a BIDS folder's classes come from: Event (the default; the task where there are no events), Task, or
    /// Session, as for before and after.
    /// </summary>
    [Parameter]
    public ClassSource ClassFrom { get; set; }

    private protected override void Finish()
    {
        StudySettings settings = Settings();
        var methods = new StudyMethods(Method, ReadBands());
        string source = Paths.Full(this, Path);
        bool isBids = Directory.Exists(source);
        source = isBids ? System.IO.Path.TrimEndingDirectorySeparator(source) : Paths.Single(this, Path);
        string folder = OutputDirectory is null
            ? $"{(isBids ? source : System.IO.Path.ChangeExtension(source, null))}-results"
            : Paths.Full(this, OutputDirectory);
        StudyShard shard = StudyShard.Resolve(
            IfGiven(Shard),
            IfGiven(ShardCount),
            Environment.GetEnvironmentVariable,
            folder
        );
        StudySubject[] cohort = ReadCohort(source, isBids, settings);
        StudySubject[] subjects = shard.Take(cohort);
        WarnOfIdleTrialBounds(subjects, settings);
        if (!ShouldProcess(folder, $"Store the results of {Prose.Count(subjects.Length, "subject")}"))
        {
            return;
        }

        StudyPrior? prior = ReadPrior(cohort, settings);
        StudyResultFile.CreateFolder(folder);
        shard.Array?.RememberIn(folder);
        var study = new Study(folder, settings with { Prior = prior?.Fingerprint }, methods)
        {
            Redoes = Force,
            OnlyMeasures = SpectraOnly,
            Prior = prior,
        };
        using WorkProgress progress = Work.Begin("Running the study", subjects.Length);
        SubjectOutcome? last = null;
        for (int done = 0; done < subjects.Length; )
        {
            StudySubject[] next = [.. subjects.Skip(done).Take(study.NextAtOnce(last))];
            foreach (
                (StudySubject subject, (SubjectOutcome? outcome, EegException? error)) in next.Zip(
                    Run(work => study.Run(next, work))
                )
            )
            {
                ForItem(subject.Name, () => Write(subject, outcome ?? throw error!, methods));
                progress.Advance();
                last = outcome;
            }

            done += next.Length;
        }
    }

    private void Write(StudySubject subject, SubjectOutcome outcome, StudyMethods methods)
    {
        WriteVerbose($"{subject.Name}: {Describe(outcome, methods)}.");
        WriteAll<object>(outcome.Measured is { } person ? [person] : outcome.Results);
    }

    private static string Describe(SubjectOutcome outcome, StudyMethods methods)
    {
        if (outcome.Computed.Length == 0)
        {
            return "read back";
        }

        bool computedAll = outcome.Computed.Length == methods.Names.Length || outcome.Measured is not null;
        return computedAll ? "computed" : $"computed {Prose.List(outcome.Computed)}; read back the rest";
    }

    private StudySubject[] ReadCohort(string source, bool isBids, StudySettings settings)
    {
        if (
            !isBids
            && Given(nameof(Subject), nameof(Session), nameof(Task), nameof(Run), nameof(ClassFrom)) is [var ofBids, ..]
        )
        {
            throw Errors.Setting($"-{ofBids} is for a BIDS folder. A manifest says itself what to take.");
        }

        foreach (
            string idle in SpectraOnly
                ? Given(
                    nameof(Method),
                    nameof(Band),
                    nameof(SplitBy),
                    nameof(FoldCount),
                    nameof(RepeatCount),
                    nameof(PermutationCount),
                    nameof(Adapt),
                    nameof(Prior)
                )
                : []
        )
        {
            WriteWarning($"-{idle} has no effect with -SpectraOnly.");
        }

        var bids = new BidsStudy
        {
            Subjects = Subject,
            Sessions = Session,
            Tasks = Task,
            Runs = Run,
            ClassFrom = ClassFrom,
            Events = settings.Split.Events,
        };
        StudySubject[] cohort = isBids ? bids.Read(source, Work) : StudyManifest.Read(source, Work);
        return ReadParticipants() is { } table ? StudyManifest.Described(cohort, table, Work) : cohort;
    }

    private StudyPrior? ReadPrior(StudySubject[] cohort, StudySettings settings)
    {
        if (Prior is not null && Row.Unwrap(Prior) is string word && ChannelSelector.Same(word, "Others"))
        {
            return Run(work => StudyPrior.FromOthers(cohort, settings, work));
        }

        return ModelArgument.ReadPrior(Prior, this) is { } given ? StudyPrior.Given(given) : null;
    }

    private StudySettings Settings() =>
        new()
        {
            Import = Importing,
            Filter = FilterSteps.Any(WasGiven) ? Filtering : null,
            Split = Cutting,
            Channels = Channel,
            ExcludedChannels = Patterns.Excluded,
            Test = Testing,
            Seed = Seed,
        };

    private void WarnOfIdleTrialBounds(StudySubject[] subjects, StudySettings settings)
    {
        int rows = subjects.Sum(subject =>
            subject.Files.Count(file => settings.CutsWholeFiles(file) && !file.PrefersMarkers)
        );
        if (rows == 0)
        {
            return;
        }

        foreach (string parameter in GivenTrialBounds)
        {
            WriteWarning(
                $"-{parameter} counts from a marker, so it has no effect on the manifest's "
                    + $"{Prose.Count(rows, "row")} without events. To use part of a file, give -From and -To."
            );
        }
    }
}
