namespace EegBands;

/// <summary>
/// Names the bands in which the classes differ, and classifies by all the narrow bands, weighted by the data.
/// </summary>
internal sealed record ProfileBands(Profiler Profiler) : IMethod
{
    /// <summary>
    /// How many bands to keep. The classifier then sees only those; null for all, and every frequency.
    /// </summary>
    public int? Top { get; init; }

    public string Name => nameof(BandMethod.Profile);

    public IClassifier Classifier => ViewStack.Unfitted;

    /// <summary>The classifier needs the p-values only to find the -Top bands.</summary>
    public IMethod Rough => Top is null ? this with { Profiler = Profiler with { PermutationCount = 0 } } : this;

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // 1. The profile, and the bands that it shows. What it has to say of all the trials is not true of each fold's.
        var summary = ProfileSummary.Of((Profiler with { ChecksBands = false }).Of(training, work.Quiet()));
        Band[] rows = Rows(summary, (low, high) => CuedWindow.Band(low, high, training));

        // 2. One ridge model over the narrow bands.
        double[] centres = ProfileGrid.Centres(Profiler.MinFrequency, Profiler.MaxFrequency, training.SampleRate);
        bool IsKept(double centre) => Top is null || rows.Any(row => centre >= row.Low && centre <= row.High);
        TrialSet trials = RidgeTrials.Thinned(training);
        trials.RequireTrials(3, "weighing bands");
        RidgeView ridge = NarrowView
            .Fit(
                [.. centres.Where(IsKept)],
                trials,
                ViewStack.Targets(trials),
                RidgeTrials.DependentGroups(trials),
                work
            )
            .Ridge;
        return ViewStack.Selection(rows, [(ridge, 1)], trials, classifier, work) with
        {
            Evidence = new ProfileEvidence(summary),
        };
    }

    /// <summary>
    /// The bands of all the data. The classifier is left to a test or a model, which redoes the selection.
    /// </summary>
    public Band[] Describe(ProfileOrigin origin, WorkContext work)
    {
        var summary = ProfileSummary.Checked(origin.Profile, work);
        foreach (string caveat in ProfileText.Caveats(summary.Bands.Take(Top ?? int.MaxValue), origin.Layout))
        {
            work.Warn(caveat);
        }

        if (summary.Bands.Length == 0 && !summary.IsConfounded)
        {
            work.Warn($"{ProfileText.NoBand(summary)} The row is a fallback that spans them all.");
        }

        if (origin.Data is var (input, trials))
        {
            var selection = new Selection(
                Rows(summary, (low, high) => CuedWindow.Band(low, high, trials)),
                new JoinedExtractor([])
            )
            {
                Evidence = new ProfileEvidence(summary),
            };
            return SelectionOrigin.Link(this, input, trials, selection, work);
        }

        string source = DataSpans
            .OfWhole(origin.People.SelectMany(person => person.Signals, (_, signal) => signal.Fingerprint))
            .ToString();
        var people = new ProfileOfPeople(
            summary,
            origin.Layout,
            origin.Cohort,
            origin.Warnings,
            Profiler.PermutationCount,
            work.Seed
        );
        return
        [
            .. Rows(summary, (low, high) => new BandSpec(low, high))
                .Select(row => row with { Source = source, People = people }),
        ];
    }

    private ProfileBand[] Rows(ProfileSummary summary, Func<double, double, BandSpec> between)
    {
        if (summary.Bands.Length == 0)
        {
            double[] all = summary.Grid.Frequencies;
            return
            [
                new ProfileBand(between(all[0] - 1, all[^1] + 1))
                {
                    IsFallback = true,
                    Sensitivity = summary.Sensitivity,
                    UsedLabels = true,
                },
            ];
        }

        ProfileBand Row(FoundBand found) =>
            new(between(found.Low, found.High))
            {
                Found = found,
                Sensitivity = summary.Sensitivity,
                Score = found.Score,
                Classes =
                    found.Change.Baseline.Length == 0
                        ? found.Change.Label
                        : $"{found.Change.Label} vs {found.Change.Baseline}",
                UsedLabels = true,
            };

        return [.. summary.Bands.Take(Top ?? int.MaxValue).Select(Row)];
    }
}

internal sealed record ProfileEvidence(ProfileSummary Summary) : Evidence
{
    public override IEnumerable<Picture> Illustrate(SelectionView view) =>
        ProfilePictures.Of(Summary, view.Trials[0].Source);

    public override Band[] Shaded(Band[] bands) => [.. bands.Where(band => !band.IsFallback)];
}
