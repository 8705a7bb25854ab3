namespace EegBands;

/// <summary>One person of a cohort: from their epochs, or from a study's result.</summary>
/// <param name="Subject">Their name.</param>
/// <param name="Stored">Null in results before version 3.</param>
internal sealed record Member(string Subject, PersonSpectra? Stored)
{
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = new Dictionary<string, string>();

    public SignalSketch[] Signals { get; init; } = [];

    /// <summary>The epochs, where they are at hand.</summary>
    public TrialSet? Trials { get; init; }

    /// <summary>Their own profile, if they were classified.</summary>
    public Func<WorkContext, ProfileSummary?> Profile { get; init; } = _ => null;

    /// <summary>What was done to the recordings, as in a methods paragraph.</summary>
    public string[] Filters { get; init; } = [];

    /// <summary>A <see cref="Cohort"/> holds only people who have them.</summary>
    public PersonSpectra Spectra => Stored ?? throw new InvalidOperationException($"{Subject} has no spectra.");

    public Recording Layout => Trials?[0].Source ?? new Recording(Spectra.Source.Layout(Subject, Spectra.Channels));

    /// <summary>
    /// By its name in any case, or else without its unit and punctuation; null if there is no such column.
    /// </summary>
    public string? Attribute(string column)
    {
        string? name = Attributes.Keys.FirstOrDefault(own => ChannelSelector.Same(own, column))
            ?? Attributes.Keys.FirstOrDefault(own => NamedTable.KeyOf(own) == NamedTable.KeyOf(column));
        return name is null ? null : Attributes[name];
    }
}
