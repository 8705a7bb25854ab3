namespace EegBands;

/// <summary>
/// Chosen bands: their method's own pictures, scalp maps, and the classes' spectra with the bands shaded.
/// </summary>
internal static class SelectionFigures
{
    /// <param name="bands">Rows of one selection; some may have been dropped.</param>
    /// <param name="evidence">What the method looked at, if it kept that.</param>
    /// <param name="trials">The trials that it was fitted to.</param>
    /// <param name="mostChannels">How many channels get panels.</param>
    /// <param name="work">For the spectra, and whatever the method's pictures need.</param>
    public static Figure[] Of(Band[] bands, Evidence? evidence, TrialSet trials, int mostChannels, WorkContext work)
    {
        MethodDefinition method = MethodCatalog.Named(bands[0].Method);
        int[] ranked = method.ShowsSpectra(bands) ? BandSpectrumFigures.MostTelling(trials, bands, work) : [];
        int[] channels = Panels.Few(ranked, "channels, those on which the classes differ most,", work, mostChannels);

        var view = new SelectionView(bands, evidence, trials, channels);
        Band[] shaded = evidence?.Shaded(bands) ?? bands;
        return
        [
            .. method.Illustrate(view, work).Select(PictureFigures.Of),
            .. ScalpFigures.Of(shaded, trials, work),
            .. channels.Select(channel => BandSpectrumFigures.Of(trials, channel, shaded, work)),
        ];
    }
}
