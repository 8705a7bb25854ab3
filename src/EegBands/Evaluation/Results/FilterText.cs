namespace EegBands;

/// <summary>What was done to some trials before their test, in the words of a methods paragraph.</summary>
internal static class FilterText
{
    /// <summary>A phrase a step, in order.</summary>
    public static string[] Of(TrialSet trials)
    {
        Lineage lineage = trials[0].Source.Lineage;
        Cleaning[][] cleanings =
        [
            .. trials
                .Epochs.DistinctBy(epoch => epoch.RecordingKey)
                .Select(epoch => FilterSettings.CleaningsOf(epoch.Source.Lineage.Steps)),
        ];
        string? CleaningOf(FilterSettings step)
        {
            int turn = Array.IndexOf(cleanings[0], step.Cleaning);
            return turn < 0
                ? null
                : Describe([.. cleanings.Select(own => own.ElementAtOrDefault(turn)).OfType<Cleaning>()]);
        }

        (string, string, string) Steps(Preparation made) => (made.Filters, made.Reference, made.Cleaning);
        Recording[] sources = [.. trials.Epochs.Select(epoch => epoch.Source).Distinct()];
        bool haveSteps = sources.Any(source => source.Lineage.Steps.Count > 0);
        if (haveSteps && sources.DistinctBy(source => Steps(source.Preparation)).Count() > 1)
        {
            IEnumerable<(string, Preparation)> classes = trials.Epochs.Select(epoch =>
                (epoch.Label, epoch.Source.Preparation)
            );
            return [$"prepared in ways that differ in their {Preparation.Differences(classes)}"];
        }

        return
        [
            .. DescribeRepairs(trials),
            .. lineage.Steps.SelectMany(step => Describe(step, lineage.IsCausal, CleaningOf(step))),
        ];
    }

    /// <summary>Recordings differ in their bad channels, and a methods paragraph must name them all.</summary>
    private static IEnumerable<string> DescribeRepairs(TrialSet trials)
    {
        IEnumerable<FilterSettings> steps = trials
            .Epochs.DistinctBy(epoch => epoch.RecordingKey)
            .SelectMany(epoch => epoch.Source.Lineage.Steps);
        string[] repaired =
        [
            .. steps.SelectMany(step => step.Interpolation?.Targets ?? []).Select(site => site.Name).Distinct(),
        ];
        if (repaired.Length > 0)
        {
            yield return $"repaired by spherical splines at {Prose.List(repaired)}, in one or more of the recordings";
        }
    }

    /// <summary>One step's cleaning of each recording.</summary>
    private static string Describe(Cleaning[] cleanings)
    {
        Cleaning first = cleanings[0];
        string choice = first.Asked is [] ? "picked by the user" : "chosen by fixed rules on map and spectrum";
        string total = Cleaning.Count(cleanings.SelectMany(cleaning => cleaning.Removed));
        string removed = cleanings.All(first.HasWeightsOf)
            ? Cleaning.Count(first.Removed)
            : $"{total} in all, from {cleanings.Length} recordings";
        return $"cleaned by independent component analysis (Picard), which removed {removed} ({choice}), with weights "
            + "limited so that no channel gained power in any band";
    }

    private static IEnumerable<string> Describe(FilterSettings step, bool causal, string? cleaning)
    {
        string phase = causal ? "causal" : "zero-phase";
        if (step.Laplacian is not null)
        {
            yield return $"turned into the spherical-spline Laplacian of {step.Laplacian.Length} channels";
        }

        if (step.Reference.Length > 0)
        {
            string channels =
                step.Reference.Length > 4 ? $"{step.Reference.Length} channels" : Prose.List(step.Reference);
            yield return $"referenced to the mean of {channels}";
        }

        if (step.Bipolar.Length > 0)
        {
            yield return $"combined into {Prose.Count(step.Bipolar.Length, "bipolar pair")}";
        }

        if (step.HighPass is not null)
        {
            yield return Invariant($"high-pass filtered at {step.HighPass} Hz ({phase})");
        }

        if (step.LowPass is not null)
        {
            yield return Invariant($"low-pass filtered at {step.LowPass} Hz ({phase})");
        }

        if (step.Notch.Length > 0)
        {
            yield return $"notch filtered at {new ValueList<double>(step.Notch)} Hz ({phase})";
        }

        if (cleaning is not null)
        {
            yield return cleaning;
        }

        if (step.OcularChannels.Length > 0)
        {
            yield return $"cleaned of eye artefacts by an LMS filter on {Prose.List(step.OcularChannels)}";
        }

        if (step.Resample is not null)
        {
            yield return Invariant($"resampled to {step.Resample} Hz");
        }
    }
}
