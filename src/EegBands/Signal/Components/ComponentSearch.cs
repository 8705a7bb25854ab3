namespace EegBands;

/// <summary>Finds components for a person to pick from, and says what could not be looked at.</summary>
internal static class ComponentSearch
{
    public static EegComponent[] Run(Recording[] recordings, WorkContext work)
    {
        RequireOnePersonAndMontage(recordings);
        var found = Decomposition.Of(recordings, work);
        if (found.LeftOutOf(recordings[0]) is [_, ..] leftOut)
        {
            work.Warn(
                $"{found.Name}: channels that are flat, marked bad or missing were left out: {Prose.List(leftOut)}."
            );
        }

        foreach (RemovedArtefact artefact in Enum.GetValues<RemovedArtefact>())
        {
            if (ComponentJudge.Obstacle(recordings[0], artefact) is { } obstacle)
            {
                work.Warn($"{found.Name}: some kinds cannot be told, since {obstacle}");
            }
        }

        return found.Components;
    }

    private static void RequireOnePersonAndMontage(Recording[] recordings)
    {
        string[] subjects = [.. recordings.Select(recording => recording.Subject).Where(name => name != "").Distinct()];
        if (subjects.Length > 1)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                $"Components belong to one head, and these recordings are of {Prose.List(subjects, 6)}. Pipe in one "
                    + "person at a time. If they are of one person, say so with Import-EegRecording -Subject."
            );
        }

        Recording first = recordings[0];
        bool IsOtherwise(Recording recording) =>
            !FilterSettings.HaveOneMontage(recording.Lineage.Steps, first.Lineage.Steps);
        if (recordings.FirstOrDefault(IsOtherwise) is { } other)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                $"{other.Name} has another reference or montage than {first.Name}. Give them the same one first."
            );
        }
    }
}
