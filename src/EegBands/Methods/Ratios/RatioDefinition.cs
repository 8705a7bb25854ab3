namespace EegBands;

/// <summary>Abdollahi and Motie-Nasrabadi: one index a channel, of the slow bands against the fast ones.</summary>
internal sealed class RatioDefinition : MethodDefinition
{
    public override string Description => "ratios of slow to fast bands (Abdollahi and Motie-Nasrabadi)";

    public override string[] References =>
        [
            "Abdollahi F, Motie-Nasrabadi A. "
                + "Combination of frequency bands in EEG for feature reduction in mental task classification. "
                + "Conference of the IEEE Engineering in Medicine and Biology Society, 2006.",
        ];

    public override bool IsPicturedInReports => false;

    public override IMethod Create() =>
        GivenBands.Of(nameof(BandMethod.Ratio), TextbookBands.Niedermeyer, Feature.CombinedIndex, new Lda());
}
