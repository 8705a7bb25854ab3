using OxyPlot;
using OxyPlot.Series;

namespace EegBands;

/// <summary>A model's probabilities over time, a panel a recording.</summary>
internal static class PredictionFigures
{
    private const int MostPoints = 4000;

    public static IEnumerable<Figure> Of(IEnumerable<Prediction> rows, WorkContext work)
    {
        IGrouping<string, Prediction>[] recordings = Panels.Few(rows.GroupBy(row => row.Recording), "recordings", work);
        return recordings.Select(recording => Draw([.. recording], work));
    }

    private static Figure Draw(Prediction[] rows, WorkContext work)
    {
        PlotModel model = Chart.Create(
            $"Predictions for {PictureText.Fit(rows[0].Recording, 30)}",
            Chart.Axis("Time (s)"),
            Chart.Axis("Probability (%)", -2, 102)
        );
        string[] classes = Panels.Curves(rows[0].Classes, work);
        for (int i = 0; i < classes.Length; i++)
        {
            LineSeries curve = model.AddCurve(classes[i], i, Course(rows, classes[i]));
            curve.StrokeThickness = 1;
        }

        return new Figure(PlotKind.Prediction, model, "The probability that the model gives each class.");
    }

    /// <summary>In a long recording, neighbours are averaged.</summary>
    private static IEnumerable<(double Time, double Percent)> Course(Prediction[] rows, string label)
    {
        int rowsAPoint = 1 + (rows.Length / MostPoints);
        foreach (Prediction[] piece in rows.Where(row => row.Classes.Contains(label)).Chunk(rowsAPoint))
        {
            yield return (piece.Average(row => row.Time), 100 * piece.Average(row => row.GetProbability(label)));
        }
    }
}
