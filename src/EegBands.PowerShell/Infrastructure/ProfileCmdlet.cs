namespace EegBands.PowerShell;

/// <summary>A cmdlet that makes a frequency profile.</summary>
public abstract partial class ProfileCmdlet : AnalysisCmdlet
{
    private protected ProfileCmdlet() { }

    /// <summary>The lowest frequency, in Hz. The default is 2, which is also the least.</summary>
    [Parameter]
    [ValidateRange(0.0, 500.0)]
    public double MinFrequency { get; set; } = ProfileGrid.UsualLowest;

    /// <summary>
    /// The highest frequency, in Hz. The default is 43, and it stays 1 Hz below half the sample rate.
    /// </summary>
    [Parameter]
    [ValidateRange(2.0, 500.0)]
    public double MaxFrequency { get; set; } = ProfileGrid.UsualHighest;

    /// <summary>How many permutations of the classes the p-values rest on. The default is 1000.</summary>
    [Parameter]
    [ValidateRange(1, 1_000_000)]
    public int PermutationCount { get; set; } = FrequencyProfile.UsualPermutationCount;

    private protected override bool TakesStudies => true;

    /// <summary>
    /// The profile whose rows were piped in, or a new one if there is none or a parameter changes it.
    /// </summary>
    private protected ProfileOrigin Profile()
    {
        bool changesIt =
            Given(
                nameof(MinFrequency),
                nameof(MaxFrequency),
                nameof(PermutationCount),
                nameof(Channel),
                nameof(ExcludeChannel),
                nameof(Seed),
                nameof(By),
                nameof(Covariate),
                nameof(Participant),
                nameof(Class)
            ).Length > 0;
        if (Data.OnlyProfile is { } piped && !changesIt)
        {
            Work.Recall(piped.Warnings);
            return piped;
        }

        Profiler earlier = Data.OnlyProfile?.Profiler ?? new Profiler();
        var profiler = new Profiler(
            IfGiven(MinFrequency) ?? earlier.MinFrequency,
            IfGiven(MaxFrequency) ?? earlier.MaxFrequency,
            IfGiven(PermutationCount) ?? earlier.PermutationCount
        );
        if (!Stored.IsEmpty || Given(nameof(By), nameof(Covariate), nameof(Participant), nameof(Class)).Length > 0)
        {
            CohortQuestion question = Question();
            return Run(work => ProfileOrigin.Of(profiler, PeopleInput(work).People(work), question, work));
        }

        TrialInput input = InputWithBands([]).Input;
        return Run(work => ProfileOrigin.Of(profiler, input, work));
    }
}
