namespace EegBands;

/// <summary>The baseline: log power in the textbook bands.</summary>
internal sealed class ClassicDefinition : MethodDefinition
{
    public override string Description => "log power in 1-3, 4-7, 8-12, 13-30 and 31-40 Hz";

    public override IMethod Create() =>
        GivenBands.Of(nameof(BandMethod.Classic), TextbookBands.Classic, Feature.BandPower, new Lda());
}
