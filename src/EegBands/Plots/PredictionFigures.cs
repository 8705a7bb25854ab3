using OxyPlot;
using OxyPlot.Series;

namespace EegBands;

/// <summary>A model's probabilities over time, a panel a recording.</summary>
internal static class PredictionFigures
{
    private const int MostPoints = 4000;
    private const byte CueOpacity = 45;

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

        List<(string Class, double From, double To)> cues = Cues(rows);
        foreach ((string label, double from, double to) in cues.Where(cue => classes.Contains(cue.Class)))
        {
            model.AddBox((from, to), null, Chart.Colour(Array.IndexOf(classes, label), CueOpacity));
        }

        string shading = cues.Count > 0 ? " Trials are shaded in the colour of the class that was cued." : "";
        return new Figure(PlotKind.Prediction, model, $"The probability that the model gives each class.{shading}");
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

    /// <summary>Runs of predictions with one cue, each from the prediction before it.</summary>
    private static List<(string Class, double From, double To)> Cues(Prediction[] rows)
    {
        List<(string Class, double From, double To)> cues = [];
        for (int i = 0; i < rows.Length; i++)
        {
            Prediction before = rows[Math.Max(0, i - 1)];
            if (rows[i].Cue.Length == 0)
            {
                continue;
            }

            if (i > 0 && before.Cue == rows[i].Cue)
            {
                cues[^1] = cues[^1] with { To = rows[i].Time };
            }
            else
            {
                cues.Add((rows[i].Cue, before.Time, rows[i].Time));
            }
        }

        return cues;
    }
}
