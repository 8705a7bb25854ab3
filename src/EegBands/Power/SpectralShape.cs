namespace EegBands;

/// <summary>The alpha peak and the 1/f exponent of stored spectra, by the same fit that finds any peak.</summary>
internal static class SpectralShape
{
    private const int FewestBins = 8;

    /// <summary>NaN where the spectrum shows none.</summary>
    /// <param name="quantity">Which of the two, and on which channels.</param>
    /// <param name="spectra">The person's.</param>
    /// <param name="label">The class.</param>
    /// <param name="passed">The range to fit, which is the same for all who are compared.</param>
    public static double Of(Quantity quantity, PersonSpectra spectra, string label, FrequencyRange passed)
    {
        // The removal of the mean reaches into the first two bins.
        int[] bins = spectra.Grid.Within(Math.Max(passed.Low, 2 * spectra.Step), passed.High);
        double[] levels = spectra.Levels(label, quantity.Channels);
        if (bins.Length < FewestBins)
        {
            return double.NaN;
        }

        var finder = new PeakFinder(
            new PooledSpectrum(
                new FrequencyGrid(spectra.Step, bins[0], bins.Length),
                [.. bins.Select(bin => Math.Pow(10, levels[bin] / 10))],
                PooledSpectrum.AveragesOf(spectra.Segments[Array.IndexOf(spectra.Classes, label)])
            )
        );
        if (quantity.Measure == SpectralMeasure.Exponent)
        {
            return finder.Background.Exponent;
        }

        BandSpec alpha = quantity.Cell.Band;
        return finder
            .Candidates()
            .Where(peak =>
                peak.PValue <= ExperimentDesign.Alpha && peak.Frequency >= alpha.Low && peak.Frequency <= alpha.High
            )
            .OrderByDescending(peak => peak.Height)
            .Select(peak => peak.Frequency)
            .FirstOrDefault(double.NaN);
    }
}
