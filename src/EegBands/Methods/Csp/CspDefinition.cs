namespace EegBands;

/// <summary>Ramoser, Müller-Gerking and Pfurtscheller: spatial filters in one broad, fixed band.</summary>
internal sealed class CspDefinition : MethodDefinition
{
    public override string Description => "common spatial patterns in 8-32 Hz (Ramoser et al.)";

    public override string[] References =>
        [
            "Ramoser H, Müller-Gerking J, Pfurtscheller G. "
                + "Optimal spatial filtering of single trial EEG during imagined hand movement. "
                + "IEEE Transactions on Rehabilitation Engineering, 2000.",
        ];

    public override IMethod Create() =>
        GivenBands.Of(nameof(BandMethod.Csp), [new BandSpec(8, 32)], Feature.Csp, new Lda(Shrinks: false));
}
