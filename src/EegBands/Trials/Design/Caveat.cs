namespace EegBands;

/// <summary>The kinds of reason to read a result with care.</summary>
public enum CaveatKind
{
    /// <summary>The tested trials may have shaped the bands or the classifier, so the accuracy is too high.</summary>
    Optimistic,

    /// <summary>
    /// The design cannot tell the classes from drift, from people, or from unlike filters or devices.
    /// </summary>
    Confounded,

    /// <summary>Recording and time alone account for part of the accuracy, or for one of the classes.</summary>
    PartlyConfounded,

    /// <summary>Each recording is one class, and the files do not say in which order they were made.</summary>
    UnknownOrder,

    /// <summary>The test rests on few independent trials, blocks or recordings.</summary>
    FewUnits,

    /// <summary>No result could be significant, with so few units or permutations.</summary>
    CannotReachSignificance,

    /// <summary>The result was stored by a version that did not check the design.</summary>
    DesignNotChecked,

    /// <summary>Epochs were left out before the test.</summary>
    Rejected,

    /// <summary>Large swings or bad channels could change the result.</summary>
    Artefacts,

    /// <summary>The folds chose different bands.</summary>
    UnstableBands,

    /// <summary>Any other warning that was given on the way.</summary>
    Warning,

    /// <summary>The classifier adapts, and the classes come in blocks, which adaptation takes for drift.</summary>
    AdaptsOverBlocks,

    /// <summary>A prior from other people was given.</summary>
    Prior,

    /// <summary>The eyes alone tell the classes apart, and the method reads below 7 Hz, where they show.</summary>
    Eyes,

    /// <summary>The muscles alone tell the classes apart, and the method reads above 20 Hz without the guard.</summary>
    Muscle,

    /// <summary>Each recording is one class and nobody is named, so the people were told by the files' paths.</summary>
    UnnamedPeople,
}

/// <summary>A reason to read a result with care.</summary>
/// <param name="Kind">What sort of reason it is.</param>
/// <param name="Message">The reason in words, with what to do about it.</param>
public sealed record Caveat(CaveatKind Kind, string Message)
{
    /// <summary>The gravest come first. The kinds keep their numbers, so later ones are ranked here.</summary>
    internal (CaveatKind Beside, CaveatKind Own) Place =>
        (
            Kind is CaveatKind.Eyes or CaveatKind.Muscle or CaveatKind.UnnamedPeople
                ? CaveatKind.PartlyConfounded
                : Kind,
            Kind
        );

    /// <summary>The message.</summary>
    public override string ToString() => Message;

    internal static void WarnOf(IEnumerable<Caveat> caveats, WorkContext work)
    {
        foreach (Caveat caveat in caveats)
        {
            work.Warn(caveat.Message);
        }
    }

    internal static Caveat Optimism(string reason) =>
        new(CaveatKind.Optimistic, $"The result is optimistic: {reason}.");
}
