namespace EegBands;

/// <summary>Best behind a <see cref="Guard"/>: what is left without the eyes and the muscles.</summary>
internal sealed class GuardedDefinition : BestDefinition
{
    public override string Description =>
        "a weighted combination of bands from 7 Hz up, without the sources that blink or are as flat in spectrum "
        + "as muscle";

    public override bool IsPicturedInReports => false;

    public override bool HasMatchedFeatures => false;

    public override bool IsGuarded => true;

    public override IMethod Create() => new BestBands().Guarded();
}
