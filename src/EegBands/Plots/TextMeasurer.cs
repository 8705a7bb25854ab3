using OxyPlot;

namespace EegBands;

/// <summary>Sizes text for the layout, and draws nothing. The viewer picks the font, so this allows for one a little wider than Arial.</summary>
internal sealed class TextMeasurer : ClippingRenderContext
{
    /// <summary>Widths are in ems, rounded up by kind of character. Other scripts may be as wide as they are high.</summary>
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(
            2
                + (
                    fontSize
                    * (text ?? "").Sum(c =>
                        c switch
                        {
                            ' '
                            or '.'
                            or ','
                            or ':'
                            or 'i'
                            or 'j'
                            or 'l'
                            or 'f'
                            or 't'
                            or 'r'
                            or 'I'
                            or '-'
                            or '('
                            or ')'
                            or '/' => 0.35,
                            'm' or 'w' or 'M' or 'W' or '%' or '@' or > '\u00FF' => 1,
                            _ => char.IsUpper(c) ? 0.76 : 0.59,
                        }
                    )
                ),
            1.2 * fontSize
        );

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
}
