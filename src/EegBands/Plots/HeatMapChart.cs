using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace EegBands;

/// <summary>Draws a heat map as a bitmap, with its scale of colours.</summary>
internal static class HeatMapChart
{
    private const int MostPixels = 200;

    private static readonly OxyColor Blue = OxyColor.Parse("#2166AC");
    private static readonly OxyColor Red = OxyColor.Parse("#B2182B");

    public static void AddHeatMap(this PlotModel model, HeatMap heat, OxyColor? blank = null)
    {
        double[] columns = PixelCentres(heat.X);
        double[] rows = PixelCentres(heat.Y);
        double[,] pixels = new double[columns.Length, rows.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = 0; j < rows.Length; j++)
            {
                pixels[i, j] = heat.Values[Nearest(heat.X, columns[i]), Nearest(heat.Y, rows[j])];
            }
        }

        foreach (Axis axis in model.Axes)
        {
            axis.MinimumPadding = axis.MaximumPadding = 0;
        }

        model.Axes.Add(ColourScale(heat, pixels, blank ?? OxyColors.White));
        model.Series.Add(
            new HeatMapSeries
            {
                X0 = columns[0],
                X1 = columns[^1],
                Y0 = rows[0],
                Y1 = rows[^1],
                Data = pixels,
                Interpolate = false,
            }
        );
    }

    private static LinearColorAxis ColourScale(HeatMap heat, double[,] pixels, OxyColor blank)
    {
        (double low, double high) = heat.Range ?? RangeOf(pixels, heat.IsSigned);
        return new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = heat.Title,
            Minimum = low,
            Maximum = high > low ? high : low + 1,
            Palette = heat.IsSigned ? OxyPalette.Interpolate(49, Blue, OxyColors.White, Red) : OxyPalettes.Viridis(48),
            InvalidNumberColor = blank,
            MinorTickSize = 0,
            IntervalLength = 45,
            AxisTitleDistance = 8,
        };
    }

    private static (double Low, double High) RangeOf(double[,] pixels, bool isSigned)
    {
        double[] finite = [.. pixels.Cast<double>().Where(double.IsFinite).DefaultIfEmpty()];
        double largest = finite.Max(Math.Abs);
        return isSigned ? (-largest, largest) : (finite.Min(), finite.Max());
    }

    /// <summary>A bitmap needs even steps, and two pixels each way.</summary>
    private static double[] PixelCentres(double[] places)
    {
        if (places.Length == 1)
        {
            return [places[0] - 0.25, places[0] + 0.25];
        }

        double span = places[^1] - places[0];
        double smallestGap = places.Zip(places[1..], (a, b) => b - a).Min();
        int steps = (int)Math.Min(MostPixels, Math.Round(span / smallestGap));
        return [.. Enumerable.Range(0, steps + 1).Select(i => places[0] + (span * i / steps))];
    }

    /// <summary>Of two that are equally near, the lower.</summary>
    private static int Nearest(double[] places, double place)
    {
        int found = Array.BinarySearch(places, place);
        if (found >= 0)
        {
            return found;
        }

        int above = Math.Min(~found, places.Length - 1);
        int below = Math.Max(~found - 1, 0);
        return places[above] - place < place - places[below] ? above : below;
    }
}
