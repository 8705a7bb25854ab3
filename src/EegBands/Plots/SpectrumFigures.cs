namespace EegBands;

/// <summary>One class's spectra on one channel.</summary>
internal sealed record ClassSpectra(string Name, FrequencyGrid Grid, (SignalSource Source, double[] Density)[] Spectra);

/// <summary>Power spectra, with intervals over whatever is independent.</summary>
internal static class SpectrumFigures
{
    private const int FewestUnitsForInterval = 3;

    /// <summary>A panel a channel, with the mean of each label's spectra.</summary>
    public static IEnumerable<Figure> Of(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        var units = new SpectrumUnits(spectra.Select(spectrum => spectrum.Source));
        IGrouping<string, Spectrum>[] channels = Panels.Few(spectra.GroupBy(row => row.Channel), "channels", work);
        return channels.Select(channel => OfChannel(channel, units, work));
    }

    public static Picture Draw(string title, IEnumerable<ClassSpectra> classes, SpectrumUnits units, string caption)
    {
        PictureLayer[] layers = [.. classes.SelectMany(spectra => Layers(spectra, units))];
        string intervals = layers.OfType<Ribbon>().Any()
            ? $" The pale bands are 95 % intervals over {units.Kind.Plural()}."
            : $" There are too few independent {units.Kind.Plural()} for intervals.";
        var power = new PictureAxis("Power (dB re 1 µV²/Hz)");
        return new Picture(PlotKind.Spectrum, title, PictureAxis.Frequency, power, layers, caption + intervals);
    }

    /// <summary>The mean of the units' densities in decibels, and its interval by the delta method.</summary>
    private static IEnumerable<PictureLayer> Layers(ClassSpectra spectra, SpectrumUnits units)
    {
        IEnumerable<double[]> unitMeans = spectra
            .Spectra.GroupBy(spectrum => units[spectrum.Source], spectrum => spectrum.Density)
            .Select(unit => Matrix.FromRows([.. unit]).ColumnMeans());
        Matrix densities = Matrix.FromRows([.. unitMeans]);
        double[] means = densities.ColumnMeans();
        if (densities.Rows >= FewestUnitsForInterval)
        {
            double factor = 10 / Math.Log(10) * Estimate.ErrorsInMargin(densities.Rows - 1) / Math.Sqrt(densities.Rows);
            (double, double, double) Interval(double mean, int bin)
            {
                double margin = factor * Statistics.StandardDeviation(densities.Column(bin)) / mean;
                return (spectra.Grid[bin], Decibels(mean) - margin, Decibels(mean) + margin);
            }

            yield return new Ribbon(spectra.Name, [.. means.Select(Interval)]);
        }

        yield return new Curve(spectra.Name, [.. means.Select((mean, bin) => (spectra.Grid[bin], Decibels(mean)))]);
    }

    private static Figure OfChannel(IGrouping<string, Spectrum> channel, SpectrumUnits units, WorkContext work)
    {
        // Spectra on different grids cannot be averaged.
        IEnumerable<ClassSpectra> labels = channel
            .GroupBy(spectrum => (spectrum.Label, spectrum.Grid), spectrum => (spectrum.Source, spectrum.Density))
            .Select(label => new ClassSpectra(label.Key.Label, label.Key.Grid, [.. label]))
            .OrderBy(label => label.Name, StringComparer.Ordinal);
        string title = $"Spectrum at {PictureText.Fit(channel.Key)}";
        const string Caption = "The mean power spectral density of each label.";
        return PictureFigures.Of(Draw(title, Panels.Curves(labels, work), units, Caption));
    }

    private static double Decibels(double density) => density > 0 ? 10 * Math.Log10(density) : double.NaN;
}
