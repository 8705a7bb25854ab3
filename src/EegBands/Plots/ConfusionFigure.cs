using OxyPlot;
using OxyPlot.Axes;

namespace EegBands;

/// <summary>A method's confusion matrix, summed over its subjects.</summary>
internal static class ConfusionFigure
{
    private const int MostClassesNumbered = 8;
    private const int MostLettersAcross = 28;

    public static Figure Of(IGrouping<string, Evaluation> method)
    {
        string[] classes = [.. method.SelectMany(result => result.Details.Classes).Distinct()];
        ILookup<string, string> predictionsFor = method
            .SelectMany(result => result.Details.Predictions)
            .ToLookup(row => row.Actual, row => row.Predicted);
        int Count(int predicted, int actual) =>
            predictionsFor[classes[actual]].Count(label => label == classes[predicted]);
        double Percent(int predicted, int actual) =>
            100.0 * Count(predicted, actual) / Math.Max(1, predictionsFor[classes[actual]].Count());

        PlotModel model = Chart.Create(
            $"{PictureText.Fit(method.Key, 30)}: confusion matrix",
            PredictedAxis(classes),
            Chart.Names("True class", classes, 16, downwards: true)
        );
        double[] places = [.. Enumerable.Range(0, classes.Length).Select(place => (double)place)];
        var heat = new HeatMap("Share of the true class (%)", places, places, Percent) { Range = (0, 100) };
        model.AddHeatMap(heat);
        if (classes.Length <= MostClassesNumbered)
        {
            AddCounts(model, heat, Count);
        }

        return new Figure(PlotKind.Confusion, model, "How many test epochs of each class were taken for each class.");
    }

    private static LinearAxis PredictedAxis(string[] classes)
    {
        LinearAxis axis = Chart.Names("Predicted class", classes, 12);
        bool isCrowded = classes.Length * classes.Max(name => name.Length) > MostLettersAcross;
        axis.Angle = isCrowded ? -90 : 0;
        return axis;
    }

    private static void AddCounts(PlotModel model, HeatMap heat, Func<int, int, int> count)
    {
        for (int y = 0; y < heat.Y.Length; y++)
        {
            for (int x = 0; x < heat.X.Length; x++)
            {
                bool isCellLight = heat.Values[x, y] > 50;
                OxyColor ink = isCellLight ? OxyColors.Black : OxyColors.White;
                model.AddText($"{count(x, y)}", x, y, ink, HorizontalAlignment.Center);
            }
        }
    }
}
