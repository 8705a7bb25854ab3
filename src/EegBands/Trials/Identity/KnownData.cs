namespace EegBands;

/// <summary>What is enough to know again the data that something was trained on, without their samples.</summary>
/// <param name="Subjects">The names of the people.</param>
/// <param name="Signals">A sketch of each recording.</param>
internal sealed record KnownData(string[] Subjects, SignalSketch[] Signals)
{
    public static KnownData Of(IEnumerable<Epoch> epochs) => new([.. SubjectsOf(epochs)], SignalSketch.Behind(epochs));

    public static KnownData Join(IReadOnlyList<KnownData> parts) =>
        new([.. parts.SelectMany(part => part.Subjects)], [.. parts.SelectMany(part => part.Signals)]);

    /// <summary>Whether the epochs are of one of these people, by a name or by a signal.</summary>
    public bool HasPersonOf(IEnumerable<Epoch> epochs, WorkContext work) =>
        SubjectsOf(epochs).Intersect(Subjects, StringComparer.OrdinalIgnoreCase).Any()
        || epochs.Select(FingerprintOf).Intersect(Signals.Select(signal => signal.Fingerprint)).Any()
        || HasCopyAmong(epochs, work);

    /// <summary>Whether the epochs come from another file with the signal of one of these recordings.</summary>
    public bool HasCopyAmong(IEnumerable<Epoch> epochs, WorkContext work)
    {
        HashSet<string> known = [.. Signals.Select(signal => signal.Fingerprint)];
        SignalSketch[] others = SignalSketch.Behind(epochs.Where(epoch => !known.Contains(FingerprintOf(epoch))));
        bool IsKnown(int sketch) => sketch < Signals.Length;
        return SignalIndex
            .Match([.. Signals, .. others], work)
            .Index()
            .Any(sketch => sketch.Item.Any(match => IsKnown(match.Other) != IsKnown(sketch.Index)));
    }

    public bool IsWellFormed() => Subjects.All(name => name is not null) && Signals.All(signal => signal is not null);

    private static string FingerprintOf(Epoch epoch) => epoch.Source.AsImported.Lineage.Fingerprint;

    private static IEnumerable<string> SubjectsOf(IEnumerable<Epoch> epochs) =>
        epochs.Select(epoch => epoch.Source.Subject).Distinct().Where(name => name.Length > 0);
}
