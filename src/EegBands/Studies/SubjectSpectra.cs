namespace EegBands;

/// <summary>A subject of a study who was measured and not classified, such as one who has a single class.</summary>
public sealed class SubjectSpectra
{
    internal SubjectSpectra(StudyResult result) => Result = result;

    /// <summary>Who was recorded.</summary>
    public string Subject => Result.Subject;

    /// <summary>The classes that have a spectrum.</summary>
    public string Classes => string.Join(", ", Result.Classes);

    /// <summary>How many epochs they rest on.</summary>
    public int Epochs => Result.Data.Classes.Values.Sum();

    /// <summary>How many channels were measured.</summary>
    public int ChannelCount => Result.Data.Channels.Length;

    /// <summary>Samples a second.</summary>
    public double SampleRate => Result.Data.SampleRate;

    /// <summary>
    /// The channels that swing over three times more or less than the typical one. They are still in use.
    /// </summary>
    public string OddChannels => string.Join(", ", Result.Data.OddChannels);

    internal StudyResult Result { get; }

    /// <summary>The subject and the classes.</summary>
    public override string ToString() => $"{Subject}: {Classes}";

    internal static string LeftOut(IEnumerable<SubjectSpectra> people) =>
        "Left out subjects who were measured but not classified: "
        + $"{Prose.List(people.Select(person => person.Subject))}.";

    internal Member AsMember() =>
        new(Subject, Result.Spectra)
        {
            Attributes = Result.Attributes,
            Signals = Result.Data.Signals ?? [],
            Filters = Result.Data.Filters,
        };
}
