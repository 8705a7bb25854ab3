namespace EegBands;

/// <summary>One panel as plain data: what it shows, and nothing of how it looks. Plots can draw any of them.</summary>
/// <param name="Kind">What <c>Export-EegPlot -Kind</c> knows it by.</param>
/// <param name="Title">A user's text in it goes through <see cref="PictureText.Fit"/>.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Layers">Each is drawn over those before it.</param>
/// <param name="Caption">A sentence on how to read it.</param>
internal sealed record Picture(
    PlotKind Kind,
    string Title,
    PictureAxis X,
    PictureAxis Y,
    PictureLayer[] Layers,
    string Caption
)
{
    /// <summary>Pictures of a kind that share this stand side by side, on a line of their own.</summary>
    public string? Row { get; init; }
}

/// <summary>An axis of numbers. An end that is NaN fits the data.</summary>
internal record PictureAxis(string Title, double Minimum = double.NaN, double Maximum = double.NaN)
{
    public static readonly PictureAxis Frequency = new("Frequency (Hz)");
    public static readonly PictureAxis TrialTime = new("Time from the marker (s)");
}

/// <summary>A vertical axis with a name at 0, 1, 2 and so on, from the top.</summary>
internal sealed record NamedRows(string Title, string[] Names, int MostLetters) : PictureAxis(Title);
