using System.Xml.Linq;
using OxyPlot;

namespace EegBands;

/// <summary>One panel that is ready to be drawn, and a sentence on how to read it.</summary>
internal sealed record Figure(PlotKind Kind, PlotModel Model, string Caption)
{
    public const int Width = 500;
    public const int Height = 340;

    public (int Width, int Height) Size { get; init; } = (Width, Height);

    /// <summary>SVG that is drawn over the model.</summary>
    public XElement? Overlay { get; init; }

    /// <inheritdoc cref="Picture.Row"/>
    public string? Row { get; init; }
}
