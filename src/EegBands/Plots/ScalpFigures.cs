namespace EegBands;

/// <summary>Where on the head a selection's leading bands differ, and the patterns of its spatial filters.</summary>
internal static class ScalpFigures
{
    private const int MostBands = 2;
    private const int MostMethods = 3;

    // Of more classes than this, only the first are searched for the clearest difference.
    private const int MostClasses = 8;

    /// <summary>None without two classes, or without the channels' places.</summary>
    public static Figure[] Of(Band[] bands, TrialSet trials, WorkContext work)
    {
        var sites = new ScalpSites(trials[0].Source);
        bool canBeDrawn =
            trials.Channels.Count(channel => sites.Find(channel) is not null) >= ScalpPicture.FewestElectrodes;
        bool hasClasses = trials.Classes.Length >= 2 && trials.Labels.Distinct().Count() == trials.Classes.Length;
        Band[] found = LeadingBands.Of(bands);
        if (!canBeDrawn || !hasClasses || found.Length == 0)
        {
            return [];
        }

        Effect[] effects = Leading(found, trials, work.Quiet());
        IEnumerable<Picture?> pictures =
        [
            .. effects.Select(effect => Map(effect, trials)),
            .. effects.Take(1).SelectMany(effect => Patterns(effect.Band, trials, work)),
        ];
        return [.. pictures.OfType<Picture>().Select(PictureFigures.Of)];
    }

    /// <summary>The most accurate methods, each fitted once more to all its training trials.</summary>
    public static IEnumerable<Figure> Of(IEnumerable<Evaluation> results, WorkContext work)
    {
        IEnumerable<Evaluation> withTrials = results.Where(result => result.Details.Recipe is not null);
        foreach (
            Evaluation result in Panels.Few(
                withTrials.OrderByDescending(result => result.Accuracy),
                "results",
                work,
                MostMethods
            )
        )
        {
            Recipe recipe = result.Details.Recipe!;
            TrialSet trials = result.Details.Design!.Training;
            WorkContext apart = work.Apart(result.Details.Data!.Seed);
            Band[] bands = recipe.Method.Fit(trials, recipe.Classifier, apart).Bands;
            Band Measured(Band band) =>
                recipe.Features is [var feature, ..]
                    ? new Band(band.Method, band.Spec, feature) { Score = band.Score, UsedLabels = band.UsedLabels }
                    : band;

            foreach (Figure figure in Of([.. LeadingBands.Of(bands).Select(Measured)], trials, apart))
            {
                yield return figure;
            }
        }
    }

    /// <summary>Bands that labels chose go by their scores, and others by how clearly the classes differ.</summary>
    private static Effect[] Leading(Band[] bands, TrialSet trials, WorkContext work)
    {
        bool isRanked = bands.Any(band => band.UsedLabels);
        Band[] candidates = isRanked
            ? [.. LeadingBands.Apart(bands.OrderByDescending(band => band.Score)).Take(MostBands)]
            : [.. bands.DistinctBy(band => (band.Ranges, band.Start, band.End, band.Feature))];

        Band[] ofPower = [.. candidates.Where(IsPower)];
        List<Effect> effects = Effects(ofPower, trials, (two, units) => Power(ofPower, two, units, work));
        foreach (Band band in candidates.Where(band => !IsPower(band)).Take(MostBands))
        {
            effects.AddRange(Effects([band], trials, (two, units) => FeatureMeans(band, two, units, work)));
        }

        Effect[] ranked = [.. effects.OrderByDescending(effect => isRanked ? effect.Band.Score : effect.Clarity)];
        Band[] apart = LeadingBands.Apart(ranked.Select(effect => effect.Band));
        return [.. ranked.Where(effect => apart.Contains(effect.Band)).Take(MostBands)];
    }

    private static bool IsPower(Band band) => FeatureFactory.UsesFrequencies(band.Feature);

    private static BandSpec Everywhere(Band band, TrialSet trials)
    {
        double nyquist = trials.SampleRate / 2;
        FrequencyRange Cut(FrequencyRange range) => new(Math.Min(range.Low, nyquist), Math.Min(range.High, nyquist));
        return band.Spec with { Channel = BandSpec.AllChannels, Ranges = [.. band.Spec.Ranges.Select(Cut)] };
    }

    /// <summary>A band between two Welch bins, which a filter can have, is widened to hold the nearest.</summary>
    private static Matrix Power(Band[] bands, TrialSet trials, Unit[] units, WorkContext work)
    {
        List<PowerCell> cells = [];
        foreach (BandSpec spec in bands.Select(band => Everywhere(band, trials)))
        {
            int length = trials.Window(spec.Start, spec.End).Length;
            double step = trials.SampleRate / Math.Min(length, Math.Round(trials.SampleRate));
            FrequencyRange Widened(FrequencyRange range) =>
                Math.Floor(range.High / step) < Math.Ceiling(range.Low / step)
                    ? new FrequencyRange(
                        Math.Max(0, range.Low - (step / 2)),
                        Math.Min(trials.SampleRate / 2, range.High + (step / 2))
                    )
                    : range;

            BandSpec measurable = spec with { Ranges = [.. spec.Ranges.Select(Widened)] };
            cells.AddRange(trials.Channels.Select(channel => new PowerCell(measurable, channel)));
        }

        return UnitPower.Decibels(trials, units, [.. cells], work);
    }

    private static Matrix FeatureMeans(Band band, TrialSet trials, Unit[] units, WorkContext work)
    {
        Matrix values = FeatureFactory
            .Fit(band.Feature, [Everywhere(band, trials)], trials, work)
            .Extract(trials, work);
        return Matrix.FromRows([.. units.Select(unit => values.SelectRows(unit.Positions).ColumnMeans())]);
    }

    /// <summary>
    /// For each band, the class that differs most clearly. The measure has a column a band and channel.
    /// </summary>
    private static List<Effect> Effects(Band[] bands, TrialSet trials, Func<TrialSet, Unit[], Matrix> measure)
    {
        if (bands.Length == 0)
        {
            return [];
        }

        int baseline = ClassDifference.UsualBaseline(trials.Classes);
        List<Effect> effects = [];
        foreach (int label in Enumerable.Range(0, trials.Classes.Length).Except([baseline]).Take(MostClasses))
        {
            var difference = new ClassDifference(trials, label, baseline, measure);
            IEnumerable<Estimate[]> byBand = difference.Estimates.Chunk(trials.Channels.Length);
            effects.AddRange(bands.Zip(byBand, (band, estimates) => new Effect(band, difference, baseline, estimates)));
        }

        return [.. effects.OrderByDescending(effect => effect.Clarity).DistinctBy(effect => effect.Band)];
    }

    private static Picture? Map(Effect effect, TrialSet trials)
    {
        Band band = effect.Band;
        string label = trials.Classes[effect.Difference.Label];
        string baseline = trials.Classes[effect.Baseline];
        string what = IsPower(band) ? $"{PictureText.Fit(band.Ranges, 14)} Hz" : $"{band.Feature}";
        string chosen = band.UsedLabels ? " It was chosen on these trials, so the difference may be too large." : "";
        ExperimentDesign design = effect.Difference.Design;
        string flaw = design.IsConfounded ? $" The design cannot tell it from {design.Confounder}." : "";
        return ScalpPicture.Of(
            DifferencePictures.Title($"{band.Method}, {what}", label, baseline),
            IsPower(band) ? "Difference in power (dB)" : "Difference, in the feature's unit",
            trials[0].Source,
            trials.Channels,
            [.. effect.Estimates.Select(estimate => estimate.Value)],
            $"{what}: red is more in {label} than in {baseline}, and blue is less.{chosen}{flaw}",
            leastScale: DifferencePictures.LeastScale(effect.Estimates)
        );
    }

    /// <summary>
    /// Features that mix all the channels have no filter to show, so common spatial patterns stand in.
    /// </summary>
    private static IEnumerable<Picture?> Patterns(Band band, TrialSet trials, WorkContext work)
    {
        if (band.Feature is not (Feature.Csp or Feature.Cssd or Feature.Tangent or Feature.Decorrelated))
        {
            yield break;
        }

        FrequencyRange range = Everywhere(band, trials).Ranges[0];
        int[] channels = [.. Enumerable.Range(0, trials.Channels.Length)];
        var filtered = new FilteredBand(range.Low, range.High, trials.Window(band.Start, band.End), channels);
        SpatialSettings settings = band.Feature == Feature.Cssd ? SpatialSettings.Cssd : SpatialSettings.Csp;
        foreach (SpatialPattern source in SpatialPatterns.Of(filtered, settings, trials, work))
        {
            string label = PictureText.Fit(trials.Classes[source.Label], 12);
            string direction = source.Decibels > 0 ? "stronger" : "weaker";
            yield return ScalpPicture.Of(
                $"{band.Method}, {range} Hz: source {direction} in {label}",
                "Spatial pattern (no unit)",
                trials[0].Source,
                trials.Channels,
                source.Pattern,
                Invariant($"How a source shows on the scalp that is {Math.Abs(source.Decibels):0.0} dB {direction} in ")
                    + $"{label}, on the trials that its spatial filter was fitted to. The sign means nothing. "
                    + "Noise gives a patchwork, eyes a patch at the front, and muscle one at the rim."
            );
        }
    }

    private sealed record Effect(Band Band, ClassDifference Difference, int Baseline, Estimate[] Estimates)
    {
        public double Clarity => Estimates.Max(estimate => Math.Abs(estimate.Statistic ?? estimate.Value));
    }
}
