namespace EegBands;

/// <summary>Warns when trials reach past the end of their marker, into a state of another class.</summary>
internal static class StateOverruns
{
    // Marker times are rounded, and a trial may touch its neighbour by this many seconds without harm.
    private const double Tolerance = 0.05;

    public static void Warn(Recording recording, SplitSettings settings, WorkContext work)
    {
        if (settings.End is not { } end)
        {
            return;
        }

        // Where markers overlap, as a trial's and its cue's do, one that is not cut at is no state.
        Marker[] lasting = [.. recording.Markers.Where(marker => marker.Duration > Tolerance)];
        bool areStates = lasting.Zip(lasting.Skip(1)).All(pair => pair.Second.Onset > EndOf(pair.First) - Tolerance);
        int trials = 0;
        List<string> entered = [];
        foreach ((int i, Marker marker) in lasting.Index())
        {
            if (settings.ClassOf(marker) is not { } label)
            {
                continue;
            }

            trials++;
            bool IsOtherState(Marker next) => settings.ClassOf(next) is { } other ? other != label : areStates;
            Marker? met = lasting
                .Skip(i + 1)
                .TakeWhile(next => next.Onset < marker.Onset + end - Tolerance)
                .FirstOrDefault(next => next.Onset > EndOf(marker) - Tolerance && IsOtherState(next));
            entered.AddRange(met is null ? [] : [met.Label]);
        }

        if (entered.Count > 0)
        {
            work.Warn(
                Invariant($"{recording.Name}: with -End {end}, {entered.Count} of {Prose.Count(trials, "trial")} ")
                    + $"run into another state: {Prose.Tally(entered)}. Without -End, each ends with its marker."
            );
        }
    }

    private static double EndOf(Marker marker) => marker.Onset + marker.Duration;
}
