using OxyPlot;

namespace EegBands;

/// <summary>
/// Sizes text for the layout, and draws nothing. The viewer picks the font, so this allows for one a little wider than
/// Arial.
/// </summary>
internal sealed class TextMeasurer : ClippingRenderContext
{
    private const string NarrowLetters = " .,:ijlftrI-()/";
    private const string WideLetters = "mwMW%@";

    public static double LineHeight(double fontSize) => 1.2 * fontSize;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        double ems = (text ?? "").Sum(WidthInEms);
        return new OxySize(2 + (fontSize * ems), LineHeight(fontSize));
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => throw new NotSupportedException();

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    ) => throw new NotSupportedException();

    protected override void SetClip(OxyRect clippingRectangle) => throw new NotSupportedException();

    protected override void ResetClip() => throw new NotSupportedException();

    /// <summary>Rounded up by kind of letter. Other scripts may be as wide as they are high.</summary>
    private static double WidthInEms(char letter)
    {
        if (NarrowLetters.Contains(letter))
        {
            return 0.35;
        }

        if (WideLetters.Contains(letter) || letter > '\u00FF')
        {
            return 1;
        }

        return char.IsUpper(letter) ? 0.76 : 0.59;
    }
}
