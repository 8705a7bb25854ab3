namespace EegBands;

/// <summary>Power spectra.</summary>
internal static class SpectrumFigures
{
    /// <summary>A panel a channel, with the mean of each label's spectra.</summary>
    public static IEnumerable<Figure> Of(IEnumerable<Spectrum> spectra, WorkContext work)
    {
        IGrouping<string, Spectrum>[] channels = Panels.Few(spectra.GroupBy(row => row.Channel), "channels", work);
        return channels.Select(channel => OfChannel(channel, work));
    }

    /// <summary>The mean of some densities, in decibels.</summary>
    public static Curve MeanCurve(string name, FrequencyGrid grid, IEnumerable<double[]> densities)
    {
        double[] mean = Matrix.FromRows([.. densities]).ColumnMeans();
        return new Curve(name, [.. mean.Select((density, bin) => (grid[bin], Decibels(density)))]);
    }

    public static Figure Draw(string title, IEnumerable<Curve> curves, string caption)
    {
        var power = new PictureAxis("Power (dB re 1 µV²/Hz)");
        return PictureFigures.Of(
            new Picture(PlotKind.Spectrum, title, PictureAxis.Frequency, power, [.. curves], caption)
        );
    }

    private static Figure OfChannel(IGrouping<string, Spectrum> channel, WorkContext work)
    {
        // Spectra on different grids cannot be averaged.
        var labels = channel
            .GroupBy(spectrum => (spectrum.Label, spectrum.Grid), spectrum => spectrum.Density)
            .OrderBy(label => label.Key.Label, StringComparer.Ordinal);
        return Draw(
            $"Spectrum at {PictureText.Fit(channel.Key)}",
            Panels.Curves(labels, work).Select(label => MeanCurve(label.Key.Label, label.Key.Grid, label)),
            "The mean power spectral density of each label."
        );
    }

    private static double Decibels(double density) => density > 0 ? 10 * Math.Log10(density) : double.NaN;
}
