namespace EegBands.Tests;

/// <summary>
/// Something that is planted in a recording with made-up classes, and the caveat that it should bring.
/// </summary>
internal sealed record PlantedSource(string Name, CaveatKind? Caveat, Func<Recording, Random, RecordingParts> Plant)
{
    private static readonly string[] Classes = ["A", "B"];

    public static PlantedSource Nothing { get; } = new("Nothing", null, (recording, _) => recording.Parts);

    public static PlantedSource Glance(double size, double direction) =>
        Of($"Glance, {size} µV, at {direction}°", new(SimulatedArtefact.Glance, size) { Direction = direction });

    public static PlantedSource Blink(double size) => Of($"Blinks, {size} µV", new(SimulatedArtefact.Blink, size));

    public static PlantedSource Muscle(double size, string site) =>
        Of($"Muscle, {size} µV, under {site}", new(SimulatedArtefact.Muscle, size) { Site = site });

    /// <summary>A rhythm that is there in the second class's trials alone.</summary>
    public static PlantedSource Rhythm(double size, double low, double high, string site) =>
        new($"{low}-{high} Hz, {size} µV, under {site}", null, (recording, random) =>
        {
            float[] rhythm = new SourceSignals(recording.SampleCount, recording.SampleRate, new WorkContext()).Rhythm(
                random,
                low,
                high,
                size,
                drift: 0.15
            );
            float[] source = new float[rhythm.Length];
            foreach (Marker trial in recording.Markers.Where(trial => trial.Label == Classes[1]))
            {
                int first = recording.ToSamples(trial.Onset);
                Array.Copy(rhythm, first, source, first, recording.ToSamples(trial.Duration));
            }

            return PlantedArtefact.Add(recording, source, PlantedArtefact.Under(site, spread: 25));
        });

    /// <summary>Trials of 2 s in random order, as many as fit, with this source planted in them.</summary>
    public Epoch[] TrialsIn(Recording recording, Random random, int mostTrials = 44)
    {
        const double Period = 2.6;
        int count = Math.Min(mostTrials, (int)((recording.Duration - 5) / Period)) / 2;
        double offset = 1 + (random.NextDouble() * (recording.Duration - 4 - (2 * count * Period)));
        IEnumerable<Marker> markers = NullDesign
            .Shuffled(random, count, count)
            .Select((label, i) => new Marker(offset + (i * Period), 2, Classes[label]));
        var planted = new Recording(Plant(new Recording(recording.Parts with { Markers = [.. markers] }), random));
        return
        [
            .. new RecordingSplitter(new SplitSettings { Events = [new EventClass("*")] }).Split(
                planted,
                new WorkContext()
            ),
        ];
    }

    public override string ToString() => Name;

    private static PlantedSource Of(string name, PlantedArtefact artefact) =>
        new(
            name,
            artefact.Kind == SimulatedArtefact.Muscle ? CaveatKind.Muscle : CaveatKind.Eyes,
            (recording, random) => artefact.AddTo(recording, Classes, random)
        );
}
