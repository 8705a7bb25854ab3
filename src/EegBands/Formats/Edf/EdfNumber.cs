using System.Globalization;

namespace EegBands;

/// <summary>Numbers as EDF writes them: plain decimals, and at most eight characters in a header.</summary>
internal static class EdfNumber
{
    private const int Width = 8;
    private const int MostDecimals = Width - 2;

    /// <summary>Adding zero turns −0 into 0.</summary>
    public static string Format(double value) => (value + 0.0).ToString("0.#########", CultureInfo.InvariantCulture);

    /// <summary>Rounds, in the given way, to as many decimals as fit a header's field.</summary>
    public static double Fit(double value, Func<double, double> round)
    {
        for (int decimals = MostDecimals; decimals >= 0; decimals--)
        {
            double scale = Math.Pow(10, decimals);
            double rounded = Math.Round(round(value * scale) / scale, decimals);
            if (Format(rounded).Length <= Width)
            {
                return rounded;
            }
        }

        return round(value);
    }
}
