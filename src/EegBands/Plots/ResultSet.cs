using OxyPlot;

namespace EegBands;

/// <summary>Results of any kinds that are to be drawn together.</summary>
internal sealed class ResultSet
{
    private const int MostChannelsOfASelection = 3;
    private const int MostPredictionsDrawn = 4000;

    private readonly List<object> _items = [];

    public bool IsEmpty => _items.Count == 0;

    public TrialInput Trials => new(Of<Recording>(), Of<Epoch>());

    /// <summary>False for what is no result.</summary>
    public bool TryAdd(object item)
    {
        bool isResult =
            item
            is Recording
                or Epoch
                or ChannelRow
                or ErdsMap
                or Band
                or Evaluation
                or StudySummary
                or BandModel
                or Prediction;
        _items.AddRange(
            !isResult ? []
            : item is BandModel model ? model.GetBands()
            : [item]
        );
        return isResult;
    }

    public T[] Of<T>() => [.. _items.OfType<T>()];

    public Figure[] Draw(WorkContext work) => [.. DrawEvaluations(Of<Evaluation>(), work), .. DrawRest(work)];

    public static IEnumerable<Figure> DrawEvaluations(Evaluation[] results, WorkContext work)
    {
        if (results.Length == 0)
        {
            return [];
        }

        IGrouping<string, Evaluation>[] methods =
        [
            .. EvaluationNames.Group(results).OrderByDescending(method => method.Average(result => result.Accuracy)),
        ];
        Figure?[] figures =
        [
            AccuracyFigures.ByMethod(results, work),
            AccuracyFigures.ByBandCount(results),
            AccuracyFigures.OverTime(results, work),
            AccuracyFigures.Confusion(methods[0]),
            .. methods.Take(Panels.Most).Select(FoldFigures.Bands),
        ];
        return figures.OfType<Figure>();
    }

    /// <summary>All but the evaluations.</summary>
    public IEnumerable<Figure> DrawRest(WorkContext work) =>
        [
            .. Of<StudySummary>() is { Length: > 0 } summaries
                ? [AccuracyFigures.ByMethod(summaries, work)]
                : Array.Empty<Figure>(),
            .. Of<Band>()
                .GroupBy(band => (band.Origin, band.Method))
                .SelectMany(rows =>
                    rows.Key.Origin is { } origin
                        ? SelectionFigures.Of(
                            [.. rows],
                            origin.Selection.Evidence,
                            origin.Trials,
                            MostChannelsOfASelection,
                            work
                        )
                        : [SelectionFigures.Scores(rows)]
                ),
            .. ErdsFigures.Of(Of<ErdsMap>(), work),
            .. SpectrumFigures.Of([.. Of<Spectrum>(), .. SpectraOfSamples(work)], work),
            .. FeatureFigures.Of(Of<ChannelRow>(), work),
            .. Panels
                .Few(Of<Prediction>().GroupBy(row => row.Recording), "recordings", work)
                .Select(recording => Probabilities([.. recording], work)),
        ];

    private static Figure Probabilities(Prediction[] rows, WorkContext work)
    {
        PlotModel model = Chart.Create(
            $"Predictions for {Chart.Label(rows[0].Recording, 30)}",
            Chart.Axis("Time (s)"),
            Chart.Axis("Probability (%)", -2, 102)
        );
        foreach ((int index, string label) in Panels.Curves(rows[0].Classes, work).Index())
        {
            model
                .AddCurve(
                    label,
                    index,
                    rows.Where(row => row.Classes.Contains(label))
                        .Chunk(1 + (rows.Length / MostPredictionsDrawn))
                        .Select(piece =>
                            (piece.Average(row => row.Time), 100 * piece.Average(row => row.GetProbability(label)))
                        )
                )
                .StrokeThickness = 1;
        }

        return new Figure(PlotKind.Prediction, model, "The probability that the model gives each class.");
    }

    private IEnumerable<Spectrum> SpectraOfSamples(WorkContext work) =>
        Trials
            .Recordings.Select(recording => new SignalSource(recording))
            .Concat(Of<Epoch>().Select(epoch => new SignalSource(epoch)))
            .GroupBy(source => (source.Recording, source.LongestStretch))
            .SelectMany(alike =>
                Spectrum.Estimate(
                    [.. alike],
                    ChannelSelector.Select(alike.Key.Recording.Channels, null, alike.Key.Recording.Name),
                    new WelchSettings(),
                    work
                )
            );
}
