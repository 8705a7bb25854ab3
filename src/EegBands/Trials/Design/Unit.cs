namespace EegBands;

/// <summary>What was given a class as a whole, and so counts once as evidence.</summary>
internal enum UnitKind
{
    Trial,
    Block,
    Recording,
    Person,
}

/// <summary>Epochs that were given one class together.</summary>
/// <param name="Id">
/// The number of its first run, which is the same for every method that is tested on the trials.
/// </param>
/// <param name="Label">Its class.</param>
/// <param name="Runs">Its trials or continuous recordings, each with the positions of its epochs.</param>
internal sealed record Unit(int Id, int Label, int[][] Runs)
{
    public int[] Positions { get; } = [.. Runs.SelectMany(run => run)];

    public static Unit Join(IReadOnlyList<Unit> parts) =>
        new(parts[0].Id, parts[0].Label, [.. parts.SelectMany(part => part.Runs)]);

    public static int[] LabelsOf(Unit[] units) => [.. units.Select(unit => unit.Label)];

    public static bool AreOneClass(Unit[] units) => units.All(unit => unit.Label == units[0].Label);
}

internal static class UnitKinds
{
    public static string Noun(this UnitKind kind) => kind.ToString().ToLowerInvariant();

    public static string Plural(this UnitKind kind) => kind == UnitKind.Person ? "people" : $"{kind.Noun()}s";

    public static string Count(this UnitKind kind, int count) =>
        $"{count} {(count == 1 ? kind.Noun() : kind.Plural())}";
}
