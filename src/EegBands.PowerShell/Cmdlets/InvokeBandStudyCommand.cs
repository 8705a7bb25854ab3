namespace EegBands.PowerShell;

/// <summary>Compares the methods for every subject of a cohort, and stores each result as it is finished.</summary>
/// <remarks>
/// <para>The manifest is a CSV file with the columns Subject and Path, and optionally Label (the class of the whole file) and Event
/// (markers, as in T1=Left;T2=Right). Paths count from the manifest's folder and may hold * and ?. A subject may have many rows.</para>
/// <para>Run it again after a crash, and finished subjects are read back. A subject whose recordings or settings changed is redone. A
/// subject that fails gives an error, and the others go on.</para>
/// <para>In a Slurm job array each task takes its own shard. A last run outside the array gathers them all.</para>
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
[OutputType(typeof(Evaluation))]
public sealed class InvokeBandStudyCommand : SeededCmdlet
{
    /// <summary>The manifest.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string Path { get; set; } = "";

    /// <summary>The folder of the results, a file a subject. It is made if need be. The default for cohort.csv is cohort-results, beside it.</summary>
    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    public string? OutputDirectory { get; set; }

    /// <summary>The methods to compare. The default is all of them.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public BandMethod[] Method { get; set; } = Enum.GetValues<BandMethod>();

    /// <summary>Which share of the subjects to run, from 1 to -ShardCount; 0 stands for the last. The default comes from Slurm.</summary>
    [Parameter]
    [ValidateRange(0, 1_000_000)]
    public int Shard { get; set; }

    /// <summary>The number of shards. The default is the size of the Slurm job array, and 1 outside one.</summary>
    [Parameter]
    [ValidateRange(1, 1_000_000)]
    public int ShardCount { get; set; }

    /// <summary>First removes frequencies below this, in Hz, as Invoke-EegFilter does.</summary>
    [Parameter]
    public double HighPass { get; set; }

    /// <summary>First removes frequencies above this, in Hz.</summary>
    [Parameter]
    public double LowPass { get; set; }

    /// <summary>First cuts out these frequencies, such as 50.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[] Notch { get; set; } = [];

    /// <summary>Average, or the channels whose mean is first subtracted from every EEG channel.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Reference { get; set; }

    /// <summary>The markers to cut at, for rows without an Event: labels or wildcards, or a hashtable from those to class names.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public object[]? Event { get; set; }

    /// <summary>Where a trial begins, in seconds from its marker. The default is 0.</summary>
    [Parameter]
    [ValidateRange(-1e6, 1e6)]
    public double Start { get; set; }

    /// <summary>Where a trial ends, in seconds from its marker. The default is the marker's duration.</summary>
    [Parameter]
    [ValidateRange(-1e6, 1e6)]
    public double End { get; set; }

    /// <summary>Cuts trials, or whole files, into windows of this many seconds. Files with a Label alone get 2 s every 1 s.</summary>
    [Parameter]
    [ValidateRange(1e-6, 1e6)]
    public double Window { get; set; }

    /// <summary>Seconds from one window to the next. The default is the window's length.</summary>
    [Parameter]
    [ValidateRange(1e-6, 1e6)]
    public double Step { get; set; }

    /// <summary>Leaves out epochs in which an EEG channel exceeds this many microvolts, peak to peak.</summary>
    [Parameter]
    [ValidateRange(1e-9, 1e12)]
    public double RejectAbove { get; set; }

    /// <summary>The channels to use, by name or wildcard. The default is every EEG channel.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Channel { get; set; }

    /// <summary>What stays together in a fold: Trial (the default), Time, Recording or Window, as for Compare-BandMethod.</summary>
    [Parameter]
    public SplitBy SplitBy { get; set; }

    /// <summary>The number of folds. The default is five; with -SplitBy Recording, one a recording.</summary>
    [Parameter]
    [ValidateRange(2, 100_000)]
    public int FoldCount { get; set; }

    /// <summary>How often to repeat a random split.</summary>
    [Parameter]
    [ValidateRange(1, 10_000)]
    public int RepeatCount { get; set; } = 1;

    /// <summary>Gives an exact p-value from this many permutations of the labels, each of which redoes the selection.</summary>
    [Parameter]
    [ValidateRange(0, 1_000_000)]
    public int PermutationCount { get; set; }

    /// <summary>Computes every subject anew, even if its result is up to date.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Finish()
    {
        StudySettings settings = Settings();
        string manifest = Paths.Single(this, Path);
        string folder = OutputDirectory is null
            ? $"{System.IO.Path.ChangeExtension(manifest, null)}-results"
            : Paths.Full(this, OutputDirectory);
        StudyShard shard = StudyShard.Resolve(IfGiven(Shard), IfGiven(ShardCount), Environment.GetEnvironmentVariable);
        StudySubject[] subjects = shard.Take(StudyManifest.Read(manifest, Work));
        if (!ShouldProcess(folder, $"Store the results of {Prose.Count(subjects.Length, "subject")}"))
        {
            return;
        }

        StudyResultFile.CreateFolder(folder);
        var study = new Study(folder, settings) { Redoes = Force };
        using WorkProgress progress = Work.Begin("Running the study", subjects.Length);
        foreach (StudySubject subject in subjects)
        {
            ForItem(subject.Name, () =>
            {
                (Evaluation[] results, bool wasStored) = Run(work => study.Run(subject, work));
                WriteVerbose($"{subject.Name}: {(wasStored ? "read back" : "computed")}.");
                WriteAll(results);
            });
            progress.Advance();
        }
    }

    private StudySettings Settings() =>
        new(
            [.. Method.Distinct().Order()],
            new SplitSettings
            {
                Events = Event is null ? null : EventNames.Read(Event),
                Start = Start,
                End = IfGiven(End),
                Window = IfGiven(Window),
                Step = IfGiven(Step),
                RejectAbove = IfGiven(RejectAbove),
            }.RequireWindowForStep(),
            new Validation(SplitBy) { FoldCount = IfGiven(FoldCount), RepeatCount = RepeatCount }
        )
        {
            Filter = new[] { nameof(HighPass), nameof(LowPass), nameof(Notch), nameof(Reference) }.Any(WasGiven)
                ? new FilterRequest(
                    new FilterSettings
                    {
                        HighPass = IfGiven(HighPass),
                        LowPass = IfGiven(LowPass),
                        Notch = Notch,
                    },
                    Reference
                )
                : null,
            Channels = Channel,
            PermutationCount = PermutationCount,
            Seed = Seed,
        };
}
