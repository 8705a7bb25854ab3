namespace EegBands;

internal sealed class LowLevelDefinition : MethodDefinition
{
    public override string Description => "the slow potential with a low-level feature (Sun and Zhang)";

    public override string[] References =>
        ["Sun S, Zhang C. Assessing features for electroencephalographic signal categorization. IEEE ICASSP, 2005."];

    public override IMethod Create() => new LowLevelSelection();

    public override bool ShowsSpectra(Band[] bands) => !AreSelected(bands);

    public override IEnumerable<Picture> Illustrate(SelectionView view, WorkContext work) =>
        view.Bands.OfType<SelectedFeature>().Select(band => FeaturePictures.OverTrial(band, view.Trials, work));

    /// <summary>Rows that came through a CSV file have this method's name, and are plain bands.</summary>
    private static bool AreSelected(Band[] bands) => bands.All(band => band is SelectedFeature);
}
