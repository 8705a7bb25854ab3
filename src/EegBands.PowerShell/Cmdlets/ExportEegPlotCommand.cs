namespace EegBands.PowerShell;

/// <summary>Draws results as an SVG picture.</summary>
/// <remarks>
/// <para>Bands are drawn on the classes' spectra, beside what they were chosen from: the correlation matrix, the
/// Jeffries-Matusita surface, the difference map, the weights, or the feature's curves. Evaluations give accuracy by
/// method, by band count and over the trial, the best one's confusion matrix, and each fold's bands. Recordings and
/// epochs give their spectra.</para>
/// <para>Scalp maps show where the leading bands differ, and the patterns of spatial filters. Bands and the rows of
/// Compare-BandPower have them, evaluations with -Kind Scalp, and a model if trials are piped in with it.</para>
/// <para>-Kind Trace draws the signal itself, with its markers and bad channels. Epochs bring their recording, with
/// the rejected ones shaded. A long recording is drawn whole and then 10 s of it, unless -From or -To is given.</para>
/// <para>The rows of Find-EegComponent give a line each: the component's map, spectrum and trace.</para>
/// <para>Each figure is a panel of one picture. Of many channels only some are drawn, and a warning says so.</para>
/// </remarks>
/// <example>
/// <para>The groups of correlated frequencies on one channel</para>
/// <code>New-EegSimulation | Split-EegRecording | Find-CorrelatedBands -Channel C3 | Export-EegPlot groups.svg</code>
/// </example>
/// <example>
/// <para>Accuracy by the number of bands, as the only panel</para>
/// <code>
/// $trials = New-EegSimulation | Split-EegRecording
/// 2..8 | ForEach-Object { $trials | Find-CorrelatedBands $_ | Test-BandClassifier } |
///     Export-EegPlot counts.svg -Kind BandCount
/// </code>
/// </example>
/// <example>
/// <para>Where on the head the chosen bands differ</para>
/// <code>New-EegSimulation | Split-EegRecording | Find-BestBands | Export-EegPlot head.svg -Kind Scalp</code>
/// </example>
/// <example>
/// <para>Ten seconds of the signal</para>
/// <code>Import-EegRecording run1.edf | Export-EegPlot signal.svg -Kind Trace -From 20 -To 30</code>
/// </example>
[Cmdlet(VerbsData.Export, "EegPlot", SupportsShouldProcess = true)]
public sealed class ExportEegPlotCommand : DrawingCmdlet
{
    /// <summary>Keeps only these kinds of panel. The default is all that the results allow.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PlotKind[]? Kind { get; set; }

    /// <summary>Where traces begin, in seconds in the recording.</summary>
    [Parameter]
    [ValidateRange(0.0, 1e10)]
    public double From { get; set; }

    /// <summary>Where traces end, in seconds in the recording.</summary>
    [Parameter]
    [ValidateRange(0.0, 1e10)]
    public double To { get; set; }

    /// <summary>The channels to draw traces of, by name or wildcard. The default is every EEG channel.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Channel { get; set; }

    /// <summary>Channels to draw no traces of, by name or wildcard.</summary>
    [Parameter]
    [SupportsWildcards]
    [AllowNull]
    [AllowEmptyCollection]
    public string[]? ExcludeChannel { get; set; }

    private protected override string[] Extensions => [".svg"];

    private protected override string Draw(WorkContext work)
    {
        // An evaluation's maps need its method fitted once more, so they are drawn only on request.
        Evaluation[] mapped = Kind?.Contains(PlotKind.Scalp) == true ? Results.Of<Evaluation>() : [];
        Figure[] traces = [.. Traces(work)];
        bool wantsOnlyTraces = Kind is [PlotKind.Trace] && traces.Length > 0;
        Figure[] all = wantsOnlyTraces ? traces : [.. Results.Draw(work), .. ScalpFigures.Of(mapped, work), .. traces];
        Figure[] wanted = [.. all.Where(figure => Kind is null || Kind.Contains(figure.Kind))];
        if (wanted.Length == 0)
        {
            string kinds = Prose.List(
                all.Select(figure => $"{figure.Kind}").Union(Results.Signals.IsEmpty ? [] : [nameof(PlotKind.Trace)])
            );
            throw Errors.Setting($"These results have no such plot. The kinds that they allow are: {kinds}.");
        }

        return Svg.Sheet(wanted).ToString(System.Xml.Linq.SaveOptions.DisableFormatting);
    }

    private IEnumerable<Figure> Traces(WorkContext work)
    {
        string[] settings = Given(nameof(From), nameof(To), nameof(Channel), nameof(ExcludeChannel));
        bool isWanted = Kind?.Contains(PlotKind.Trace)
            ?? (settings.Length > 0 || Results.Of<ChannelQuality>().Length > 0);
        if (isWanted && !Results.Signals.IsEmpty)
        {
            var view = new TraceView(new ChannelPatterns(Channel, ExcludeChannel), IfGiven(From), IfGiven(To));
            return view.Draw(Results.Signals, work);
        }

        Array.ForEach(settings, name => work.Warn($"-{name} is for traces, and has no effect here."));
        return [];
    }
}
