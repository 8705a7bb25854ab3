namespace EegBands;

internal sealed class ErdsDefinition : MethodDefinition
{
    public override string Description => "bands from the differences between time-frequency maps (Billinger et al.)";

    public override string[] References =>
        [
            "Billinger M, Kaiser V, Neuper C, Brunner C. "
                + "Automatic frequency band selection for BCIs with ERDS difference maps. "
                + "Fifth International Brain-Computer Interface Conference, 2011.",
        ];

    public override IMethod Create() => new ErdsBands(ErdsTest.Cluster);
}
