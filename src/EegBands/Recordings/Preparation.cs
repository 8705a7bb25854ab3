using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>
/// How a recording was made and prepared, in words. Any difference here can tell recordings apart without the brain.
/// Repaired channels do not count, since each recording has its own.
/// </summary>
internal sealed partial record Preparation(
    string Filters,
    string Reference,
    string Cleaning,
    string Rate,
    string Device
)
{
    private const string NotStated = "none stated";

    // More reference channels than this are an average, whichever bad ones a recording had to leave out.
    private const int MostNamedReferences = 4;

    private (string Name, string Value)[] Facets =>
        [
            ("filters", Filters),
            ("reference", Reference),
            ("cleaning", Cleaning),
            ("original sample rate", Rate),
            ("device", Device),
        ];

    public static Preparation Of(Recording recording)
    {
        IReadOnlyList<FilterSettings> steps = recording.Lineage.Steps;
        Recording original = recording.Lineage.Unfiltered ?? recording;
        Acquisition acquisition = recording.Parts.Acquisition;
        return new Preparation(
            Or(FiltersOf(recording), NotStated),
            Or(steps.SelectMany(MontageOf), AsRecorded(original)),
            Or(steps.SelectMany(CleaningOf), "none"),
            Invariant($"{acquisition.SampleRate ?? original.SampleRate:0.#} Hz"),
            Or([acquisition.Device], NotStated)
        );
    }

    /// <summary>As in "filters (A: LP:35Hz; B: LP:25Hz)"; null if all are alike.</summary>
    /// <param name="groups">A class or a group, and the preparation of one of its recordings.</param>
    public static string? Differences(IEnumerable<(string Name, Preparation Preparation)> groups)
    {
        (string Name, Preparation Preparation)[] all =
        [
            .. groups.Distinct().OrderBy(group => group.Name, StringComparer.Ordinal),
        ];
        List<string> differences = [];
        foreach ((int facet, (string name, _)) in all[0].Preparation.Facets.Index())
        {
            ILookup<string, string> values = all.ToLookup(
                group => group.Name,
                group => group.Preparation.Facets[facet].Value
            );
            if (values.SelectMany(own => own).Distinct().Count() > 1)
            {
                IEnumerable<string> each = values.Select(own =>
                    $"{own.Key}: {string.Join(" or ", own.Distinct().Take(3))}"
                );
                differences.Add($"{name} ({string.Join("; ", each)})");
            }
        }

        return differences.Count > 0 ? string.Join(" and ", differences) : null;
    }

    private static string Or(IEnumerable<string> parts, string otherwise) =>
        string.Join(", ", parts.Where(part => part.Length > 0)) is { Length: > 0 } text ? text : otherwise;

    /// <summary>In the words of EDF+, so that our own steps compare with those that a file states.</summary>
    private static IEnumerable<string> FiltersOf(Recording recording)
    {
        List<string> own = [];
        foreach (FilterSettings step in recording.Lineage.Steps)
        {
            own.AddRange(step.HighPass is { } high ? [Invariant($"HP:{high}Hz")] : []);
            own.AddRange(step.LowPass is { } low ? [Invariant($"LP:{low}Hz")] : []);
            own.AddRange(step.Notch.Select(notch => Invariant($"N:{notch}Hz")));
        }

        // Run once and not twice, a filter takes half as many decibels.
        string phase = own.Count > 0 && recording.Lineage.IsCausal ? "forward only" : "";
        IEnumerable<string> all = own.Concat(Stated(recording.Parts.EarlierFilters)).Order(StringComparer.Ordinal);
        return [.. all, recording.Parts.Acquisition.Filters, phase];
    }

    /// <summary>Programs space and pad the same filter differently, and write 0 or DC for none.</summary>
    private static IEnumerable<string> Stated(string text)
    {
        if (StatedFilter().Matches(text) is not { Count: > 0 } filters)
        {
            return [text.Trim()];
        }

        static string Spelled(Match filter)
        {
            string number = filter.Groups["number"].Value.Replace(',', '.');
            double value =
                number.Length > 0 ? double.Parse(number, System.Globalization.CultureInfo.InvariantCulture) : 0;
            string unit = filter.Groups["unit"].Success ? filter.Groups["unit"].Value : "Hz";
            return value == 0 ? "" : Invariant($"{filter.Groups["kind"].Value.ToUpperInvariant()}:{value}{unit}");
        }

        return filters.Select(Spelled);
    }

    private static IEnumerable<string> MontageOf(FilterSettings step)
    {
        if (step.Laplacian is not null)
        {
            yield return "the Laplacian";
        }

        yield return step.Reference.Length > MostNamedReferences
            ? "the average"
            : string.Join('+', step.Reference.Select(name => name.ToUpperInvariant()).Order(StringComparer.Ordinal));
    }

    private static IEnumerable<string> CleaningOf(FilterSettings step)
    {
        if (step.Cleaning is { } cleaning)
        {
            yield return cleaning.Asked is [] ? "ICA" : $"ICA of {string.Join(" and ", cleaning.Asked)}";
        }

        yield return step.OcularChannels.Length > 0 ? "an ocular filter" : "";
    }

    private static string AsRecorded(Recording original) =>
        SumsToZero(original) ? "the average" : Or([original.Parts.Acquisition.Reference], NotStated);

    /// <summary>Few files state an average reference, but it shows: the channels' changes cancel.</summary>
    private static bool SumsToZero(Recording recording)
    {
        const int Probes = 64;
        const double Cancelled = 0.01;
        float[][] eeg =
        [
            .. recording.Samples.Where((_, channel) => recording.Channels[channel].Kind == ChannelKind.Eeg),
        ];
        if (eeg.Length <= MostNamedReferences || recording.SampleCount <= Probes)
        {
            return false;
        }

        int stride = (recording.SampleCount - 1) / Probes;
        double ofSums = 0;
        double ofEach = 0;
        for (int t = 0; t < Probes * stride; t += stride)
        {
            double[] changes =
            [
                .. eeg.Select(channel => (double)channel[t + stride] - channel[t]).Where(double.IsFinite),
            ];
            ofSums += Math.Pow(changes.Sum(), 2);
            ofEach += changes.Sum(change => change * change);
        }

        return ofSums < Cancelled * Cancelled * ofEach;
    }

    [GeneratedRegex(
        @"\b(?<kind>HP|LP|N)(?:otch)?\s*:\s*(?:(?<number>[0-9]+(?:[.,][0-9]+)?)\s*(?<unit>kHz|s\b)?|DC|off|no)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex StatedFilter();
}
