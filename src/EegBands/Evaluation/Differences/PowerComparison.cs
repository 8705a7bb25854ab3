namespace EegBands;

/// <summary>
/// Sets each class's band power against a baseline's: over trials for one person, and over people for several.
/// </summary>
/// <param name="Bands">The bands.</param>
internal sealed record PowerComparison(Band[] Bands)
{
    public const int UsualPermutations = 9999;

    public CohortQuestion Question { get; init; } = new();

    public MeasureRequest Request { get; init; } = new();

    public int PermutationCount { get; init; } = UsualPermutations;

    private BandSpec[] Specs => [.. Bands.Where(band => band.HasFrequencies).Select(band => band.Spec)];

    public BandPowerDifference[] Run(TrialInput input, WorkContext work) => Run(new CohortInput(input, []), work);

    public BandPowerDifference[] Run(CohortInput input, WorkContext work)
    {
        List<Epoch> epochs = input.Trials.IsEmpty ? [] : input.Trials.Labelled(work);
        Epoch[][] people = input.Trials.IsEmpty && input.Stored.Length > 0 ? [] : CohortInput.ByPerson(epochs, work);
        BandPowerDifference[] rows =
            input.Stored.Length > 0 || IsOverPeople(people)
                ? CohortComparison.Run(
                    new Cohort(input.Members(people, work), Question, work),
                    Specs,
                    Request,
                    PermutationCount,
                    work
                )
                : OverUnits(epochs, input.Trials.Patterns, work);

        // The rows are corrected together, so one band that has seen the answers does not spoil the others' tests.
        HashSet<string> shaped = ShapedBy(epochs, input.Stored, work);
        bool IsShaped(BandPowerDifference row) => row.Quantity.Terms.Any(term => shaped.Contains(term.Cell.BandKey));
        return [.. rows.Select(row => row with { IsOptimistic = IsShaped(row) })];
    }

    private static void WarnOfDesign(ClassDifference difference, string baseline, WorkContext work)
    {
        string[] classes = difference.Trials.Classes;
        string whose =
            classes.Length == 2 ? "the classes" : $"the classes '{classes[difference.Label]}' and '{baseline}'";
        IEnumerable<Caveat> caveats = DesignCaveats.Of(difference.Design, difference.Trials, whose);
        // That one is about an accuracy. What time predicts never enters these differences.
        Caveat.WarnOf(caveats.Where(caveat => caveat.Kind != CaveatKind.PartlyConfounded), work);
        new EvenUnits(difference.Design).Warn(work);
    }

    /// <summary>Where each person is one class, it takes three a class to know the groups' variances.</summary>
    private bool IsOverPeople(Epoch[][] people)
    {
        bool isPaired = people.Any(person => person.DistinctBy(epoch => epoch.Label).Count() > 1);
        bool hasGroups =
            !isPaired && people.Length > 1 && people.CountBy(person => person[0].Label).All(group => group.Value >= 3);
        bool needsPeople =
            Question.By is not null
            || Question.Covariates.Length > 0
            || Request.Measures.Any(measure => measure is SpectralMeasure.AlphaPeak or SpectralMeasure.Exponent);
        if (needsPeople && people.Length < 2)
        {
            throw new EegException(
                Problem.NotEnoughData,
                "-By, -Covariate, alpha peaks and exponents are tested over people, and these recordings "
                    + "name fewer than two. "
                    + "Name each with Import-EegRecording -Subject."
            );
        }

        return people.Length > 1 && (isPaired || hasGroups || needsPeople);
    }

    private BandPowerDifference[] OverUnits(List<Epoch> epochs, ChannelPatterns channels, WorkContext work)
    {
        string[] classes = Question.ClassesAmong(epochs.Select(epoch => epoch.Label));
        TrialSet trials = TrialPooling
            .Pool([.. epochs.Where(epoch => classes.Contains(epoch.Label))], channels, work, isGroup: true)
            .RequireClasses();
        string baseline = Question.BaselineAmong(trials.Classes);
        Quantity[] quantities = QuantitiesOf(trials, work);
        int against = Array.IndexOf(trials.Classes, baseline);
        ClassDifference Of(int label) =>
            new(trials, label, against, (two, units) => UnitPower.Decibels(two, units, quantities, work));
        ClassDifference[] differences = [.. Enumerable.Range(0, trials.Classes.Length).Except([against]).Select(Of)];
        Array.ForEach(differences, difference => WarnOfDesign(difference, baseline, work));

        ClassDifference[] tested = [.. differences.Where(difference => difference.Design.IsTestable)];
        double Largest(int[] members)
        {
            double largest = 0;
            int first = 0;
            foreach (ClassDifference difference in tested)
            {
                largest = Math.Max(largest, difference.Largest(members.AsSpan(first, difference.UnitCount)));
                first += difference.UnitCount;
            }

            return largest;
        }

        int[][] strata = [.. tested.SelectMany(difference => difference.Members)];
        var arrangements = new Arrangements(strata, PermutationCount, work.Seed, isTwoSided: true);
        NullDistribution largest = arrangements.Test("Permuting the classes", Largest, work);
        var montage = new Recording(trials[0].Source.Parts with { Samples = [] });
        BandPowerDifference Row(ClassDifference difference, Quantity quantity, Estimate estimate) =>
            new(quantity, estimate, montage)
            {
                Label = trials.Classes[difference.Label],
                Baseline = baseline,
                Kind = difference.Design.Kind,
                IsConfounded = difference.Design.IsConfounded,
                PValue = largest.PValue(Math.Abs(estimate.Statistic ?? 0)),
                CriticalT = largest.Threshold,
                Effect = difference.EffectSizeOf(estimate),
            };
        return
        [
            .. differences.SelectMany(difference =>
                quantities.Zip(difference.Estimates, (quantity, estimate) => Row(difference, quantity, estimate))
            ),
        ];
    }

    private Quantity[] QuantitiesOf(TrialSet trials, WorkContext work)
    {
        Quantity[] quantities = Request.Quantities(
            UnitPower.Bands(Specs, trials, work),
            trials.Channels,
            trials[0].Source
        );
        if (quantities.Length == 0)
        {
            throw Request.NothingAmong(trials.Channels);
        }

        foreach (ScalpRegion region in Request.Regions)
        {
            region.WarnOfGaps(
                [trials[0].Source],
                quantities.All(quantity => quantity.Cell.Channel != region.Name),
                work
            );
        }

        return quantities;
    }

    /// <summary>The keys of the bands that were chosen with the labels of these epochs or people.</summary>
    private HashSet<string> ShapedBy(List<Epoch> epochs, Member[] stored, WorkContext work)
    {
        Band[] shaped =
        [
            .. Bands.Where(band =>
                band.UsedLabels && (BandUse.MayHaveMet(band, epochs) || BandUse.MayHaveMet(band, stored))
            ),
        ];
        if (shaped.Length > 0)
        {
            work.Warn(
                "The result is optimistic: the bands were chosen with the labels of these very trials, so their "
                    + "differences are too large and their p-values too small. Compare them on other trials."
            );
        }

        return [.. shaped.Select(band => new PowerCell(band.Spec, "").BandKey)];
    }
}
