namespace EegBands;

/// <summary>Names the rhythms that stand on a broad change.</summary>
internal static class RhythmFinder
{
    // In Hz, on each side of a band. A cell that lies nearer than the gap still overlaps the band.
    private const double Gap = 1;
    private const double FlankWidth = 4;

    /// <param name="found">What the decorrelated power shows.</param>
    /// <param name="flat">Power less each channel's median change over frequency.</param>
    public static FoundBand[] Add(FoundBand[] found, ProfileLayer flat)
    {
        FoundBand[] narrow = [.. found.Where(band => !band.IsBroad)];
        bool IsNew(FoundBand rhythm) => !narrow.Any(band => band.Touches(rhythm.Low, rhythm.High));
        FoundBand[] candidates = BandFinder.In(flat);
        FoundBand[] rhythms =
        [
            .. candidates.Where(band =>
                !band.IsBroad && IsNew(band) && StandsOut(band, flat, [.. narrow, .. candidates])
            ),
        ];
        return rhythms.Length == 0
            ? found
            : [.. narrow.Concat(rhythms).OrderByDescending(band => band.Score), .. found.Where(band => band.IsBroad)];
    }

    /// <summary>
    /// Taking the median out of a tilted change leaves a rise at one end and a fall at the other. A rhythm comes back
    /// half of the way or more, on both sides, with a standard error to spare.
    /// </summary>
    private static bool StandsOut(FoundBand band, ProfileLayer flat, FoundBand[] all)
    {
        ProfileGrid grid = flat.Grid;
        int channel = grid.PlaceOf(band.Channel);
        int label = Array.IndexOf(flat.Classes, band.Change.Label);
        int baseline = Array.IndexOf(flat.Classes, band.Change.Baseline);
        double[] Heights(Func<double, bool> holds) =>
            [
                .. from frequency in grid.Frequencies.Index()
                where holds(frequency.Item)
                let cell = grid.Cell(0, frequency.Index, channel)
                select Math.Sign(band.Change.Decibels)
                    * (flat.Contrast.Effects[label, cell] - flat.Contrast.Effects[baseline, cell]),
            ];

        double height = Heights(band.Holds).Average();
        double[] below = Heights(hertz => band.Low - hertz is > Gap and <= Gap + FlankWidth);
        double[] above = Heights(hertz => hertz - band.High is > Gap and <= Gap + FlankWidth);
        double error = flat.Contrast.ErrorsOfDifferences()[
            grid.Cell(0, Array.IndexOf(grid.Frequencies, band.Peak), channel)
        ];

        // Neighbouring cells share half their bins.
        bool ComesBack(double[] flank) =>
            flank.Length > 1 && flank.Average() + (error / Math.Sqrt(flank.Length / 2.0)) < height / 2;

        if (!ComesBack(below) || !ComesBack(above))
        {
            return false;
        }

        // A band pulls every unit's median its way, which leaves a small change the other way everywhere else.
        bool isPulled = all.Any(other => !other.IsBroad && other.Change.Direction != band.Change.Direction);
        double ownShare = 1 - (Statistics.Median(Heights(_ => true)) / height);
        return !isPulled || ownShare * flat.Contrast.ToT(band.Score) > flat.CriticalT;
    }
}
