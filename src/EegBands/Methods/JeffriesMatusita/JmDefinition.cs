namespace EegBands;

internal sealed class JmDefinition : MethodDefinition
{
    public override string Description =>
        "the band and time window with the largest Jeffries-Matusita distance (Dalponte et al.)";

    public override string[] References =>
        [
            "Dalponte M, Bovolo F, Bruzzone L. "
                + "Automatic selection of frequency and time intervals for classification of EEG signals. "
                + "Electronics Letters, 2007.",
        ];

    public override IMethod Create() => new JmSearch();
}
