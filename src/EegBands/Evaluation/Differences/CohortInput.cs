namespace EegBands;

/// <summary>What arrived for a question about people: epochs or recordings, and a study's results.</summary>
internal sealed record CohortInput(TrialInput Trials, Member[] Stored)
{
    private const string HowToName = "name each with Import-EegRecording -Subject";

    /// <summary>Each named person's epochs; one set for all if fewer than two are named.</summary>
    public static Epoch[][] ByPerson(List<Epoch> epochs, WorkContext work)
    {
        Recording[] recordings =
        [
            .. epochs.Select(epoch => epoch.Source).DistinctBy(source => source.Lineage.Fingerprint),
        ];
        string[] unnamed = [.. recordings.Where(source => source.Subject.Length == 0).Select(source => source.Name)];
        Epoch[][] named =
        [
            .. epochs
                .Where(epoch => epoch.Source.Subject.Length > 0)
                .GroupBy(epoch => epoch.Source.Subject)
                .Select(person => person.ToArray()),
        ];
        if (named.Length > 1 && unnamed.Length > 0)
        {
            throw new EegException(
                Problem.InvalidInput,
                $"The recordings are of several people, and some have no subject: {Prose.List(unnamed)}. "
                    + $"To pair them, {HowToName}."
            );
        }

        if (named.Length > 1)
        {
            return named;
        }

        // Where each recording is one class, the design itself asks who they are of.
        bool eachIsOneClass =
            epochs.DistinctBy(epoch => (epoch.Source.Lineage.Fingerprint, epoch.Label)).Count() == recordings.Length;
        if (unnamed.Length > 0 && recordings.Length > 1 && !eachIsOneClass)
        {
            work.Warn(
                $"The {recordings.Length} recordings were taken for one person's, as not all have a subject. "
                    + $"If they are of several people, {HowToName}."
            );
        }

        return
        [
            [.. epochs],
        ];
    }

    /// <summary>Everyone, for a question that needs two people or more.</summary>
    public Member[] People(WorkContext work)
    {
        Member[] people = Members(Trials.IsEmpty ? [] : ByPerson(Trials.Labelled(work), work), work);
        if (people.Length < 2)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"This needs two people or more. If the recordings are of several, {HowToName}."
            );
        }

        return people;
    }

    /// <summary>The stored people, and those whose epochs are given.</summary>
    public Member[] Members(Epoch[][] people, WorkContext work)
    {
        List<Member> members = [.. Stored];
        using WorkProgress progress = work.Begin("Measuring each person", people.Length);
        foreach (Epoch[] person in people)
        {
            TrialSet trials = TrialPooling.Pool(person, Trials.Patterns, work);
            members.Add(
                new Member(trials.Subjects, PersonSpectra.Of(trials, work))
                {
                    Trials = trials,
                    Signals = SignalSketch.Behind(person),
                    Filters = FilterText.Of(trials),
                }
            );
            progress.Advance();
        }

        if (members.CountBy(member => member.Subject).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new EegException(Problem.InvalidInput, $"The subject '{twice}' came twice, with different data.");
        }

        EegBands.People.WarnOfSharedData(
            [.. members.Select(member => member.Subject)],
            [.. members.Select(member => member.Signals)],
            work
        );
        return [.. members];
    }
}
