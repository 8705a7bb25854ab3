namespace EegBands;

/// <summary>
/// Keeps to what the eyes and the muscles can hardly reach: the frequencies from 7 Hz up, without the sources that
/// blink or whose spectrum is as flat as muscle's. It is fitted to training trials, and uses no labels.
/// </summary>
/// <param name="Weights">The projection that drops those sources. A row gives a channel.</param>
/// <param name="Highest">The highest frequency that it makes safe, in Hz.</param>
internal sealed record Guard(Matrix Weights, double Highest) : ISized
{
    // The brain's density at fast frequencies is far below this share of that at 7-20 Hz, and muscle's is above it.
    private const double MuscleRatio = 0.6;

    // The brain's density at 1-4 Hz is up to about ten times that at 7-20 Hz, and the eyes' is far more.
    private const double EyeRatio = 25;
    private const int MostEyeSources = 2;

    // Degrees from the brow, which takes in F7 and F8.
    private const double ReachOfEyes = 60;

    // The fast band lies above the beta rhythms and below the mains, or as near to that as a low-pass allows.
    private const double TopOfFastBand = 46;
    private const double WidthOfFastBand = 12;

    // Added to the correlations, since a reference or an interpolation leaves them without an inverse.
    private const double Ridge = 1e-4;
    private const int FewestSourcesKept = 2;

    // The mean of a few channels holds much of their signal.
    private const int FewestChannelsToAverage = 16;

    public long Bytes => ((ISized)Weights).Bytes;

    public static Guard Fit(TrialSet trials, WorkContext work) =>
        trials.PerFold(new Key(), () => FitAnew(trials, work), work);

    /// <summary>The part of some limits that it makes safe.</summary>
    public FrequencyRange Within(FrequencyRange limits) =>
        new(Math.Max(limits.Low, Exposures.TopOfEyes), Math.Min(limits.High, Highest));

    private static Guard FitAnew(TrialSet trials, WorkContext work)
    {
        // 1. A cap gets the average reference, since the reference electrode has muscles under it too.
        int size = trials.Channels.Length;
        double share = size >= FewestChannelsToAverage ? 1.0 / size : 0;
        Matrix weights = Matrix.Create(size, size, (_, _) => -share).AddDiagonal(1);
        int Spare() => (int)Math.Round(weights.Trace()) - FewestSourcesKept;

        var plan = new FourierPlan(CuedWindow.Of(trials), TopOfFastBand, trials.SampleRate, isInBank: true);
        var fourier = new TrialFourier(trials, plan, work);
        Matrix middle = fourier.Density(Exposures.TopOfEyes, Exposures.BottomOfMuscle);

        // 2. A blink's sharp edges reach above 7 Hz, so the slowest sources near the eyes go.
        IEnumerable<Source> eyes = Sources(fourier.Density(1, 4), middle, weights)
            .Where(source => source.Ratio > EyeRatio && IsNearEyes(source, trials));
        weights = Without([.. eyes.Take(Math.Min(MostEyeSources, Spare() - 1))], weights);

        // 3. Where muscle cannot be seen, it cannot be dropped, and only the frequencies below it are safe.
        double top = Math.Min(TopOfFastBand, HighestPassed(trials, work));
        if (top - WidthOfFastBand < Exposures.BottomOfMuscle)
        {
            return new Guard(weights, Exposures.BottomOfMuscle);
        }

        // 4. The sources whose spectrum is flat go too. If too few would be left, some stay, and step 3's limit holds.
        Matrix fast = fourier.Density(top - WidthOfFastBand, top);
        Source[] muscles = [.. Sources(fast, middle, weights).Where(source => source.Ratio > MuscleRatio)];
        Source[] dropped = [.. muscles.Take(Spare())];
        double highest = dropped.Length < muscles.Length ? Exposures.BottomOfMuscle : double.MaxValue;
        return new Guard(Without(dropped, weights), highest);
    }

    /// <summary>Solves Band·v = ratio·Middle·v for what the weights have left. The largest ratio comes first.</summary>
    private static Source[] Sources(Matrix band, Matrix middle, Matrix weights)
    {
        Matrix Left(Matrix covariance) => weights.Times(covariance).TimesTransposed(weights);
        Matrix steadied = Left(middle);
        for (int c = 0; c < middle.Rows; c++)
        {
            steadied[c, c] += (Ridge * middle[c, c]) + double.Epsilon;
        }

        (double[] ratios, Matrix filters) = Eigen.Generalized(Left(band), steadied);
        Matrix patterns = filters.TimesTransposed(steadied);
        return
        [
            .. ratios
                .Select((ratio, k) => new Source(ratio, filters.Row(k).ToArray(), patterns.Row(k).ToArray()))
                .Reverse(),
        ];
    }

    /// <summary>
    /// (I − Σ pattern·filterᵀ)·W: a source is measured by its filter, and taken off along its pattern.
    /// </summary>
    private static Matrix Without(Source[] sources, Matrix weights)
    {
        Matrix Rows(Func<Source, double[]> part) => Matrix.FromRows(Array.ConvertAll(sources, source => part(source)));
        return sources.Length == 0
            ? weights
            : Rows(source => source.Pattern)
                .Transpose()
                .Times(Rows(source => source.Filter).Times(weights))
                .Scale(-1)
                .Add(weights);
    }

    private static bool IsNearEyes(Source source, TrialSet trials)
    {
        // From the median, since the reference adds the same to every channel.
        double median = Statistics.Median(source.Pattern);
        int peak = Statistics.ArgMax(Array.ConvertAll(source.Pattern, value => Math.Abs(value - median)));
        return new ScalpSites(trials[0].Source).Find(trials.Channels[peak])?.DegreesTo(ScalpPosition.Brow)
            < ReachOfEyes;
    }

    private static double HighestPassed(TrialSet trials, WorkContext work)
    {
        var spectra = new TrialSpectra(trials, Passband.Welch, trials.Whole, work);
        IEnumerable<double> lowPasses = trials[0].Source.Lineage.Steps.Select(step => step.LowPass).OfType<double>();
        return lowPasses.Append(Passband.Of(spectra.All, spectra.Grid, trials.SampleRate).Highest).Min();
    }

    private sealed record Source(double Ratio, double[] Filter, double[] Pattern);

    private sealed record Key : IMemoryKey<Guard>;
}
