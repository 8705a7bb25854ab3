using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace EegBands;

/// <summary>Values on a grid, as colours. The positions are the cells' centres, in rising order; NaN stays blank.</summary>
internal sealed record HeatMap(double[] X, double[] Y, Func<int, int, double> Value)
{
    private const int MostPixels = 200;

    /// <summary>Blue for less than zero and red for more, in place of viridis.</summary>
    public bool IsSigned { get; init; }

    /// <summary>Null to fit the colours to the values.</summary>
    public (double Low, double High)? Range { get; init; }

    public PlotModel Draw(string title, string xTitle, string yTitle, string valueTitle) =>
        Draw(title, Chart.Axis(xTitle), Chart.Axis(yTitle), valueTitle);

    public PlotModel Draw(string title, Axis x, Axis y, string valueTitle)
    {
        (double[] columns, double[] rows) = (Even(X), Even(Y));
        double[,] data = new double[columns.Length, rows.Length];
        foreach ((int i, double column) in columns.Index())
        {
            foreach ((int j, double row) in rows.Index())
            {
                data[i, j] = Value(Nearest(X, column), Nearest(Y, row));
            }
        }

        double[] finite = [.. data.Cast<double>().Where(double.IsFinite).DefaultIfEmpty()];
        (double low, double high) = Range
            ?? (IsSigned ? (-finite.Max(Math.Abs), finite.Max(Math.Abs)) : (finite.Min(), finite.Max()));
        x.MinimumPadding = x.MaximumPadding = y.MinimumPadding = y.MaximumPadding = 0;
        PlotModel model = Chart.Create(title, x, y);
        model.Axes.Add(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Title = valueTitle,
                Minimum = low,
                Maximum = high > low ? high : low + 1,
                Palette = IsSigned
                    ? OxyPalette.Interpolate(49, OxyColor.Parse("#2166AC"), OxyColors.White, OxyColor.Parse("#B2182B"))
                    : OxyPalettes.Viridis(48),
                InvalidNumberColor = OxyColors.White,
                MinorTickSize = 0,
                IntervalLength = 45,
                AxisTitleDistance = 8,
            }
        );
        model.Series.Add(
            new HeatMapSeries
            {
                X0 = columns[0],
                X1 = columns[^1],
                Y0 = rows[0],
                Y1 = rows[^1],
                Data = data,
                Interpolate = false,
            }
        );
        return model;
    }

    /// <summary>A bitmap needs even steps, and two pixels each way.</summary>
    private static double[] Even(double[] places)
    {
        if (places.Length == 1)
        {
            return [places[0] - 0.25, places[0] + 0.25];
        }

        double span = places[^1] - places[0];
        int steps = (int)Math.Min(MostPixels, Math.Round(span / places.Zip(places[1..], (a, b) => b - a).Min()));
        return [.. Enumerable.Range(0, steps + 1).Select(i => places[0] + (span * i / steps))];
    }

    private static int Nearest(double[] places, double place) =>
        Array.BinarySearch(places, place) is var found && found >= 0 ? found
        : ~found == 0 || (~found < places.Length && places[~found] - place < place - places[~found - 1]) ? ~found
        : ~found - 1;
}
