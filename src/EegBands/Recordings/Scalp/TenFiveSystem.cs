using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>
/// The sites of the 10-05 system (Oostenveld and Praamstra, 2001) on a sphere whose equator passes through Fpz, T7 and
/// Oz. A name's letters give a row from front to back, and its number a place along that row.
/// </summary>
internal static partial class TenFiveSystem
{
    // Rows are 5 % of the midline apart, and meet the equator 5 % of its half apart.
    private const double RowOnMidline = 11.25;
    private const double RowOnEquator = 9;
    private const int RowsToEquator = 8;
    private const int CentralRow = 10;

    // C1, C3, C5 and T7 divide half a row into four.
    private const double ColumnsToEquator = 4;

    // From the nasion to the inion. Towards the ears, T takes the place of C.
    private static readonly Remembered<ScalpPosition?> Sites = new(Locate);

    private static readonly string[] Rows = "N NFP FP AFP AF AFF F FFC FC FCC C CCP CP CPP P PPO PO POO O OI I".Split(
        ' '
    );

    private static readonly Dictionary<string, string> OtherNames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["T3"] = "T7",
        ["T4"] = "T8",
        ["T5"] = "P7",
        ["T6"] = "P8",
        ["T1"] = "FT9",
        ["T2"] = "FT10",
        ["O9"] = "I1",
        ["O10"] = "I2",
    };

    /// <summary>Null for a name that is not of the system.</summary>
    public static ScalpPosition? Find(string name) => Sites.Of(name);

    private static ScalpPosition? Locate(string name)
    {
        Match parts = SiteName().Match(OtherNames.GetValueOrDefault(name, name).ToUpperInvariant());
        int row = Array.IndexOf(Rows, parts.Groups["row"].Value.Replace('T', 'C'));
        if (row < 0)
        {
            return null;
        }

        int rowsForward = CentralRow - row;
        if (!parts.Groups["number"].Success)
        {
            return OnMidline(rowsForward);
        }

        int number = int.Parse(parts.Groups["number"].Value, CultureInfo.InvariantCulture);
        double column = ((number + 1) / 2) - (parts.Groups["half"].Success ? 0.5 : 0);
        ScalpPosition? right = OnRightSide(rowsForward, column);
        return right is { } site && int.IsOddInteger(number) ? site with { X = -site.X } : right;
    }

    private static ScalpPosition OnMidline(int rowsForward) => ScalpPosition.At(RowOnMidline * rowsForward, 0);

    private static ScalpPosition? OnRightSide(int rowsForward, double column)
    {
        // Fp2, O2 and the sites under them lie beside the midline, at its height.
        if (Math.Abs(rowsForward) >= RowsToEquator)
        {
            double inclination = RowOnMidline * Math.Abs(rowsForward);
            return column > 1 ? null : ScalpPosition.At(inclination, Beside(rowsForward, column));
        }

        double azimuth = 90 - (RowOnEquator * rowsForward);
        double share = column / ColumnsToEquator;
        return share >= 1
            ? ScalpPosition.At(90 * share, azimuth)
            : AlongRow(OnMidline(rowsForward), ScalpPosition.At(90, azimuth), share);
    }

    private static double Beside(int rowsForward, double column)
    {
        double fromMidline = 2 * RowOnEquator * column;
        return rowsForward > 0 ? fromMidline : 180 - fromMidline;
    }

    /// <summary>A share of the way along the circle through a row's middle and both of its ends.</summary>
    private static ScalpPosition AlongRow(ScalpPosition middle, ScalpPosition rightEnd, double share)
    {
        ScalpPosition rise = middle - (rightEnd with { X = 0 });
        double arc = 2 * Math.Atan2(rise.Length, rightEnd.X);
        double radius = rightEnd.X / Math.Sin(arc);
        (double sine, double cosine) = Math.SinCos(share * arc);
        return (middle - (radius * (1 - cosine) * rise.OnUnitSphere)) with { X = radius * sine };
    }

    [GeneratedRegex("^(?<row>[A-Z]{1,3}?)(?:Z|(?<number>10|[1-9])(?<half>H)?)$")]
    private static partial Regex SiteName();
}
