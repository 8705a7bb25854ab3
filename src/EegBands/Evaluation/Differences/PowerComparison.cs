namespace EegBands;

/// <summary>
/// Sets each class's band power against a baseline's: over trials for one person, paired for several.
/// </summary>
/// <param name="Bands">The bands.</param>
internal sealed record PowerComparison(Band[] Bands)
{
    public const int UsualPermutations = 9999;

    /// <summary>A class, in any case; null for the usual one.</summary>
    public string? Baseline { get; init; }

    public int PermutationCount { get; init; } = UsualPermutations;

    public BandPowerDifference[] Run(TrialInput input, WorkContext work)
    {
        List<Epoch> epochs = input.Labelled(work);
        Epoch[][] people = Pairing.Of(epochs, work);
        bool isPaired = people.Length > 1 && people.Any(person => person.DistinctBy(epoch => epoch.Label).Count() > 1);
        BandPowerDifference[] rows = isPaired
            ? OverPeople(people, BaselineAmong(epochs), input.Patterns, work)
            : OverUnits(TrialPooling.Pool(epochs, input.Patterns, work, isGroup: true).RequireClasses(), work);

        // The rows are corrected together, so one band that has seen the answers does not spoil the others' tests.
        HashSet<string> shaped = ShapedBy(epochs, work);
        return [.. rows.Select(row => row with { IsOptimistic = shaped.Contains(row.Cell.BandKey) })];
    }

    private static IEnumerable<BandPowerDifference> Rows(ClassDifference difference, PowerCell[] cells, string baseline)
    {
        var montage = new Recording(difference.Trials[0].Source.Parts with { Samples = [] });
        return cells.Zip(difference.Estimates, (cell, estimate) => new BandPowerDifference(cell, estimate, montage)
            {
                Label = difference.Trials.Classes[difference.Label],
                Baseline = baseline,
                Kind = difference.Design.Kind,
                IsConfounded = difference.Design.IsConfounded,
            });
    }

    private static ClassDifference[] Differences(TrialSet trials, PowerCell[] cells, string baseline, WorkContext work)
    {
        int against = Array.IndexOf(trials.Classes, baseline);
        ClassDifference Of(int label) =>
            new(trials, label, against, (two, units) => UnitPower.Decibels(two, units, cells, work));
        return [.. Enumerable.Range(0, trials.Classes.Length).Where(label => label != against).Select(Of)];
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

    private BandPowerDifference[] OverUnits(TrialSet trials, WorkContext work)
    {
        string baseline = BaselineAmong(trials.Epochs);
        PowerCell[] cells = CellsOf(trials, work);
        ClassDifference[] differences = Differences(trials, cells, baseline, work);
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
        BandPowerDifference Tested(BandPowerDifference row) =>
            row with
            {
                PValue = largest.PValue(Math.Abs(row.Statistic ?? 0)),
                CriticalT = largest.Threshold,
            };

        return [.. differences.SelectMany(difference => Rows(difference, cells, baseline)).Select(Tested)];
    }

    private BandPowerDifference[] OverPeople(
        Epoch[][] people,
        string baseline,
        ChannelPatterns channels,
        WorkContext work
    )
    {
        List<BandPowerDifference[]> personal = [];
        List<string> leftOut = [];
        List<string> unlike = [];
        using WorkProgress progress = work.Begin("Measuring each person", people.Length);
        foreach (Epoch[] person in people)
        {
            TrialSet trials = TrialPooling.Pool(person, channels, work);
            if (trials.Classes.Length < 2 || !trials.Classes.Contains(baseline))
            {
                leftOut.Add(person[0].Source.Subject);
                continue;
            }

            ExperimentDesign[] designs =
            [
                .. trials.Classes.Except([baseline]).Select(label => DesignOf(trials, label, baseline)),
            ];
            unlike.AddRange(
                designs
                    .Where(design => design.IsLostToPreparation)
                    .Take(1)
                    .Select(design => $"{trials.Subjects}, in their {design.Unlike}")
            );
            personal.Add([.. RowsOfPerson(trials, baseline, designs.Any(design => design.IsConfounded), work)]);
            progress.Advance();
        }

        if (personal.Count < 2)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"Fewer than two of the {people.Length} subjects have both '{baseline}' and another class. "
                    + "Give everyone's classes the same names, with Import-EegRecording -Label or Split-EegRecording."
            );
        }

        if (leftOut.Count > 0)
        {
            work.Warn($"Left out subjects who lack '{baseline}' or any other class: {Prose.List(leftOut)}.");
        }

        string[] subjects = [.. people.Select(person => person[0].Source.Subject)];
        People.WarnOfSharedData(subjects, work.Map(people.Length, person => SignalSketch.Behind(people[person])), work);
        return Pairing.Paired(personal, unlike, PermutationCount, work);
    }

    private static ExperimentDesign DesignOf(TrialSet trials, string label, string baseline) =>
        ExperimentDesign.Of(
            trials.Subset([.. trials.Positions.Where(i => trials[i].Label == label || trials[i].Label == baseline)])
        );

    private IEnumerable<BandPowerDifference> RowsOfPerson(
        TrialSet trials,
        string baseline,
        bool isConfounded,
        WorkContext work
    )
    {
        PowerCell[] cells = CellsOf(trials, work);
        BandSpec[] bands = [.. cells.Select(cell => cell.Band).Distinct()];
        var montage = new Recording(trials[0].Source.Parts with { Samples = [] });
        SampleWindow WindowOf(PowerCell cell) => trials.Window(cell.Band.Start, cell.Band.End);
        Dictionary<SampleWindow, PersonSpectra> windows = cells
            .Select(WindowOf)
            .Distinct()
            .ToDictionary(
                window => window,
                window => PersonSpectra.Of(trials, window, bands.Max(band => band.High) + 1, work)
            );
        foreach (string label in trials.Classes.Except([baseline]))
        {
            foreach (PowerCell cell in cells)
            {
                PersonSpectra spectra = windows[WindowOf(cell)];
                BinSum sum = cell.Band.PowerAmong(bands, spectra.Grid);
                int channel = spectra.PlaceOf(cell.Channel);
                double change = spectra.Decibels(label, channel, sum) - spectra.Decibels(baseline, channel, sum);
                yield return new BandPowerDifference(cell, new Estimate(change, 1), montage)
                {
                    Label = label,
                    Baseline = baseline,
                    IsConfounded = isConfounded,
                };
            }
        }
    }

    private PowerCell[] CellsOf(TrialSet trials, WorkContext work)
    {
        IEnumerable<Band> measurable = Bands.Where(band => band.HasFrequencies);
        PowerCell[] cells = UnitPower.Cells(measurable.Select(band => band.Spec), trials, work);
        if (cells.Length == 0)
        {
            throw new EegException(
                Problem.InvalidBand,
                $"None of the bands has frequencies on a channel in use. Those are: {Prose.List(trials.Channels)}."
            );
        }

        return cells;
    }

    private string BaselineAmong(IEnumerable<Epoch> epochs)
    {
        string[] classes = [.. epochs.Select(epoch => epoch.Label).Distinct().Order(StringComparer.Ordinal)];
        if (Baseline is null)
        {
            return classes[ClassDifference.UsualBaseline(classes)];
        }

        string? found = classes.Contains(Baseline)
            ? Baseline
            : Array.Find(classes, name => ChannelSelector.Same(name, Baseline));
        if (found is null)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-Baseline '{Baseline}' is none of the classes. They are: {Prose.List(classes)}."
            );
        }

        return found;
    }

    /// <summary>The keys of the bands that were chosen with the labels of these epochs.</summary>
    private HashSet<string> ShapedBy(List<Epoch> epochs, WorkContext work)
    {
        Band[] shaped = [.. Bands.Where(band => band.UsedLabels && BandUse.MayHaveMet(band, epochs))];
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
