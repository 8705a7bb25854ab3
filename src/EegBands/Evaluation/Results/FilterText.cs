namespace EegBands;

/// <summary>What was done to some trials before their test, in the words of a methods paragraph.</summary>
internal static class FilterText
{
    /// <summary>A phrase a step, in order.</summary>
    public static string[] Of(TrialSet trials)
    {
        Lineage lineage = trials[0].Source.Lineage;
        return [.. DescribeRepairs(trials), .. lineage.Steps.SelectMany(step => Describe(step, lineage.IsCausal))];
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

    private static IEnumerable<string> Describe(FilterSettings step, bool causal)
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
