namespace EegBands;

internal sealed class ProfileDefinition : MethodDefinition
{
    public override string Description =>
        "decorrelated power in bands 2 Hz wide, each weighted by its agreement with the classes";

    /// <summary>A report opens with the profile anyway.</summary>
    public override bool IsPicturedInReports => false;

    public override ScoreMeaning Scores =>
        new(
            "scores",
            "Variance explained (%)",
            100,
            "How much of the power's variance at each band's peak the classes explain."
        );

    public override IMethod Create() => new ProfileBands(new Profiler());

    /// <summary>The method's own classifier needs its weights, so given bands get discriminant analysis.</summary>
    public override IMethod Given(Band[] rows) => new GivenBands(nameof(BandMethod.Profile), rows, new Lda());

    public override Band Restore(StoredBand stored, BandSpec spec) => new ProfileBand(spec) { Found = stored.Found };

    public override string Summarize(Band[] bands, int most) =>
        Prose.List(
            bands.Select(band => band.Place.Length > 0 ? $"{band.Ranges} Hz at {band.Place}" : BandText.Short(band)),
            most
        );
}
