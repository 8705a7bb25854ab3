namespace EegBands;

/// <summary>
/// Tells groups apart by their people's band power. Each fold tests people whom it was not trained on.
/// </summary>
internal static class PeopleClassifier
{
    /// <param name="cohort">The people and their groups.</param>
    /// <param name="bands">The bands.</param>
    /// <param name="learner">Its classifier and its principal components count.</param>
    /// <param name="settings">The folds and the permutations.</param>
    /// <param name="work">The context.</param>
    public static Evaluation Evaluate(
        Cohort cohort,
        Band[] bands,
        Recipe learner,
        TestSettings settings,
        WorkContext work
    )
    {
        if (cohort.Predictors?.By is not { IsNumber: false } groups)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "To classify people, give -By a column of groups. Compare-BandPower tests a score."
            );
        }

        var measures = new CohortMeasures(
            cohort.Members,
            [.. bands.Select(band => band.Spec)],
            new MeasureRequest(),
            cohort.Question,
            work
        );
        Recipe recipe = learner with
        {
            Method = new KnownPower(bands, Complete(measures.Table(cohort.Outcomes), work)),
        };
        TrialSet people = StandIns(cohort, groups);
        var design = TestDesign.OfStandIns(people, settings, Summary(cohort, measures, people, settings, work), work);

        // The order in which people were recorded is not asked for, as it is with one person's recordings.
        bool isShaped = bands.Any(band => band.UsedLabels && BandUse.MayHaveMet(band, cohort.Members));
        Caveat[] caveats =
        [
            .. isShaped ? [Caveat.Optimism("the bands were chosen on these very people")] : Array.Empty<Caveat>(),
            .. design.Caveats.Where(caveat => caveat.Kind != CaveatKind.UnknownOrder),
        ];
        Caveat.WarnOf(caveats, work);
        FoldOutcome[] outcomes = CrossValidator.Run(recipe, people, design.Folds, smooth: 0, work, calibrates: true);
        Evaluation result = Verdicts.Alone(CrossValidator.Score(recipe, design, outcomes, caveats, work));
        Verdicts.WarnIfHopeless(result, work);
        cohort.ForgetEpochs();
        return result with
        {
            Subject = UnitKind.Person.Count(people.Count),
            Details = result.Details with { Design = null, Cohort = cohort },
        };
    }

    private static Matrix Complete(Matrix values, WorkContext work)
    {
        int[] complete =
        [
            .. Enumerable.Range(0, values.Columns).Where(column => values.Column(column).All(double.IsFinite)),
        ];
        if (complete.Length == 0)
        {
            throw new EegException(Problem.IncompatibleRecordings, "No channel and class is common to all the people.");
        }

        if (complete.Length < values.Columns)
        {
            work.Warn($"Only the {complete.Length} of {values.Columns} band powers that everyone has were used.");
        }

        return values.SelectColumns(complete);
    }

    /// <summary>An epoch without samples for each person. Its trial's number is the person's row.</summary>
    private static TrialSet StandIns(Cohort cohort, Variable groups)
    {
        Epoch Of(Member member, int row)
        {
            SpectraSource source = member.Spectra.Source;
            var recording = new Recording(
                source.Layout(member.Subject, []) with
                {
                    Preparation = source.Preparations[0],
                }
            );
            return new Epoch(
                recording,
                recording.Segments[0],
                0,
                1,
                new EpochTag(groups.Groups[(int)groups.Values[row]], row + 1, 0, 0)
            );
        }

        return new TrialSet([.. cohort.Members.Select(Of)], []);
    }

    private static DataSummary Summary(
        Cohort cohort,
        CohortMeasures measures,
        TrialSet people,
        TestSettings settings,
        WorkContext work
    ) =>
        new(
            [.. cohort.Members.Select(member => member.Subject)],
            people.SampleRate,
            [.. measures.Quantities.Select(quantity => quantity.Cell.Channel).Distinct()],
            people.Epochs.CountBy(epoch => epoch.Label).ToDictionary(),
            0,
            0
        )
        {
            Filters = cohort.Members[0].Filters,
            Seed = work.Seed,
            PermutationCount = settings.PermutationCount,
        };

    /// <summary>Features that were measured beforehand, each from its own person alone.</summary>
    private sealed record KnownPower(Band[] Bands, Matrix Values) : IMethod, IFeatureExtractor
    {
        public string Name =>
            Bands.All(band => band.Method == nameof(BandMethod.Classic))
                ? nameof(BandMethod.Classic)
                : GivenBands.UsersOwn;

        public IClassifier Classifier => new Lda();

        public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work) => new(Bands, this);

        public Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null) =>
            Values.SelectRows([.. trials.Epochs.Select(epoch => epoch.Trial - 1)]);

        public int CountFeatures() => Values.Columns;

        public IEnumerable<string> NameFeatures(FeatureNames names) =>
            Enumerable.Range(1, Values.Columns).Select(column => $"Power{column}");

        /// <summary>It is never stored in a model.</summary>
        public bool IsValidFor(EpochShape shape) => false;
    }
}
