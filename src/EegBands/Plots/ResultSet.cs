namespace EegBands;

/// <summary>Results of any kinds that are to be drawn together.</summary>
internal sealed class ResultSet
{
    private const int MostChannelsOfASelection = 3;

    private readonly List<object> _items = [];

    public bool IsEmpty => _items.Count == 0;

    public TrialInput Trials => new(Of<Recording>(), Of<Epoch>());

    /// <summary>The recordings, if nothing came but they or the rows of their quality; else none.</summary>
    public Recording[] OnlyRecordings =>
        _items.All(item => item is Recording or ChannelQuality) ? Signals.Recordings : [];

    /// <summary>What has samples to draw. A stream's rows of quality have only their own few seconds.</summary>
    public TrialInput Signals =>
        new(
            Of<Recording>()
                .Union(Of<ChannelQuality>().Select(row => row.Source).Where(source => source.Stream is null)),
            Of<Epoch>()
        );

    /// <summary>The bands, with the rows of each selection together.</summary>
    public Band[][] Selections =>
        [.. Of<Band>().GroupBy(band => (band.Origin, band.Method)).Select(rows => rows.ToArray())];

    /// <summary>False for what is no result.</summary>
    public bool TryAdd(object item)
    {
        switch (item)
        {
            case BandModel model:
                _items.AddRange(model.GetBands());
                return true;
            case EegComponent or SubjectSpectra:
            case Recording or Epoch or ChannelRow or IIllustrated or Band or Evaluation or StudySummary or Prediction:
                _items.Add(item);
                return true;
            default:
                return false;
        }
    }

    public bool HasOnly<T>() => _items.All(item => item is T);

    public T[] Of<T>() => [.. _items.OfType<T>()];

    public Figure[] Draw(WorkContext work) => [.. DrawEvaluations(Of<Evaluation>(), work), .. DrawRest(work)];

    public static IEnumerable<Figure> DrawEvaluations(Evaluation[] results, WorkContext work)
    {
        if (results.Length == 0)
        {
            return [];
        }

        People.RequireOneEach(results, work);
        IGrouping<string, Evaluation>[] bestFirst =
        [
            .. EvaluationNames.Group(results).OrderByDescending(method => method.Average(result => result.Accuracy)),
        ];
        Figure?[] figures =
        [
            AccuracyBars.Of(results, work),
            AccuracyFigures.ByBandCount(results),
            AccuracyFigures.OverTime(results, work),
            ConfusionFigure.Of(bestFirst[0]),
            .. bestFirst.Take(Panels.Most).Select(FoldFigures.Bands),
        ];
        return figures.OfType<Figure>();
    }

    /// <summary>All but the evaluations.</summary>
    public IEnumerable<Figure> DrawRest(WorkContext work) =>
        [
            .. DrawSummaries(work),
            .. CohortFigures.Spectra(Of<SubjectSpectra>(), work),
            .. Selections.SelectMany(rows => DrawSelection(rows, work)),
            .. DrawIllustrated(work),
            .. ComponentFigures.Of(Of<EegComponent>(), work),
            .. SpectrumFigures.Of([.. Of<Spectrum>(), .. SpectraOfSamples(work)], work),
            .. FeatureFigures.Of(Of<ChannelRow>(), work),
            .. PredictionFigures.Of(Of<Prediction>(), work),
        ];

    /// <summary>The results that bring their own pictures.</summary>
    public IEnumerable<Figure> DrawIllustrated(WorkContext work) =>
        Of<IIllustrated>()
            .GroupBy(row => row.GetType())
            .SelectMany(rows => rows.First().IllustrateAll(rows, work))
            .Select(PictureFigures.Of);

    private Figure[] DrawSelection(Band[] rows, WorkContext work)
    {
        if (rows[0].People is { } people)
        {
            return [.. ProfilePictures.Of(people.Summary, people.Layout).Select(PictureFigures.Of)];
        }

        // Rows from a file, a job or a model no longer know their trials, but some may have come with them.
        if (rows[0].Origin is not { } origin)
        {
            Figure[] maps = Of<Epoch>() is [] ? [] : ScalpFigures.Of(rows, Trials.Trials(work), work);
            return [PictureFigures.Of(ScorePicture.Of(rows)), .. maps];
        }

        return SelectionFigures.Of(rows, origin.Selection.Evidence, origin.Trials, MostChannelsOfASelection, work);
    }

    private Figure[] DrawSummaries(WorkContext work)
    {
        StudySummary[] summaries = Of<StudySummary>();
        return summaries.Length > 0 ? [AccuracyBars.Of(summaries, work)] : [];
    }

    private List<Spectrum> SpectraOfSamples(WorkContext work)
    {
        SignalSource[] sources =
        [
            .. Trials.Recordings.Select(recording => new SignalSource(recording)),
            .. Of<Epoch>().Select(epoch => new SignalSource(epoch)),
        ];
        List<Spectrum> spectra = [];
        foreach (var alike in sources.GroupBy(source => (source.Recording, source.LongestStretch)))
        {
            Recording recording = alike.Key.Recording;
            int[] channels = ChannelSelector.Select(recording.Channels, null, recording.Name);
            spectra.AddRange(Spectrum.Estimate([.. alike], channels, new WelchSettings(), work));
        }

        return spectra;
    }
}
