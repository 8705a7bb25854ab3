namespace EegBands;

/// <summary>The baseline that tells what bands add: all of Best but its choice of bands.</summary>
internal sealed class MatchedDefinition : BestDefinition
{
    private static readonly FrequencyRange[] Textbook = [new(1, 4), new(4, 8), new(8, 13), new(13, 30), new(30, 40)];

    public override string Description =>
        "the same kinds of feature, window and classifier on the textbook bands 1-4, 4-8, 8-13, 13-30 and 30-40 Hz";

    public override bool IsPicturedInReports => false;

    public override bool HasMatchedFeatures => false;

    public override IMethod Create() => new BestBands { Name = nameof(BandMethod.Matched), Bank = Textbook };
}
