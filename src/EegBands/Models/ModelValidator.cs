namespace EegBands;

/// <summary>
/// Checks that the parts of a loaded model fit each other, since the kernels trust their sizes. The extractor and the
/// classifier check their own insides. The reader refuses a null property, but not a null in an array.
/// </summary>
internal static class ModelValidator
{
    private const long MostValuesInAWindow = 1 << 27;
    private const double MostSecondsFromMarker = 1e6;
    private const double LargestWeight = 1e9;

    // Allowed for on top of a window, since filters read the samples before it.
    private const int MarginSeconds = 8;

    public static void Validate(ModelContent model)
    {
        Require(model.Classes.Length >= 2 && AreDistinctNames(model.Classes), "classes");
        ValidateInput(model.Input);
        ValidateWindow(model.Window);
        Require(model.Bands.All(band => band?.ToBand() is not null), "bands");
        Require(HasNoNulls(model.Provenance.Recordings), "provenance");
        Require(HasNoNulls(model.Provenance.Verdict?.Caveats ?? []), "provenance");
        KnownData?[] known = [model.Provenance.Known, model.Provenance.PriorPeople];
        Require(known.All(data => data?.IsWellFormed() ?? true), "provenance");
        ValidatePreprocessing(model);

        EpochShape shape = model.Window.Shape;
        Require(model.Features.IsValidFor(shape), "features");
        Require(model.Classifier.IsValidFor(model.Features.CountFeatures(), model.Classes.Length), "classifier");
        Require(model.Adaptation?.IsValidFor(model.Features.CountFeatures()) ?? true, "adaptation");
        Require(model.Norms?.IsValidFor(shape) ?? true, "norms");
        Require(model.Sliding is null or { Window: > 0 and <= MostSecondsFromMarker }, "sliding");
        Require(model.Trial is null || IsWellFormed(model.Trial, model.Classes), "trial");
        Require(
            model.Prior is null
                || (
                    model.Prior.Classes.SequenceEqual(model.Classes)
                    && AreDistinctNames(model.Prior.Channels)
                    && model.Prior.IsValid()
                ),
            "prior"
        );
    }

    private static void ValidateInput(ModelInput input)
    {
        string?[] names = [.. input.Channels.Select(channel => channel?.Name)];
        Require(AreDistinctNames(names), "input channels");
        Limits.CheckChannels(input.Channels.Length);
    }

    private static void ValidateWindow(ModelWindow window)
    {
        Limits.CheckChannels(window.Channels.Length);
        Require(AreDistinctNames(window.Channels), "window");
        Require(window.SampleCount >= 2 && Math.Abs(window.Start) <= MostSecondsFromMarker, "window");

        double samples = window.SampleCount + (MarginSeconds * Limits.CheckRate(window.SampleRate));
        Require(samples * window.Channels.Length <= MostValuesInAWindow, "window's size");
    }

    /// <summary>
    /// Sets the filters up on an empty recording, which must come out with the channels and rate that the features
    /// expect.
    /// </summary>
    private static void ValidatePreprocessing(ModelContent model)
    {
        Channel[] channels = [.. model.Input.Channels.Select(channel => channel.ToChannel())];
        double rate = Limits.CheckRate(model.Input.SampleRate);
        var empty = new Recording(new RecordingParts("The model", rate, channels, [], new Lineage("")));
        foreach (FilterSettings step in model.Preprocessing)
        {
            Require(IsWellFormed(step), "preprocessing");
            var chain = new FilterChain(step, empty, causal: true);
            rate = Limits.CheckRate(chain.SampleRate);
            empty = new Recording(empty.Parts with { Channels = chain.Channels, SampleRate = rate });
        }

        bool hasChannels = model.Window.Channels.All(name => ChannelSelector.Find(empty.Channels, name) >= 0);
        Require(hasChannels && empty.SampleRate == model.Window.SampleRate, "channels or rate");
    }

    private static bool IsWellFormed(FilterSettings? step) =>
        step is not null
        && AreDistinctNames(step.Reference)
        && AreDistinctNames(step.OcularChannels)
        && HasNoNulls(step.Bipolar)
        && (step.Cleaning is null || IsWellFormed(step.Cleaning))
        && (step.Laplacian is null || AreSites(step.Laplacian))
        && (step.Interpolation is not { } repair || (AreSites(repair.Targets) && AreSites(repair.Sources)));

    private static bool IsWellFormed(Cleaning cleaning) =>
        AreDistinctNames(cleaning.Channels)
        && cleaning.Weights.Length == cleaning.Channels.Length
        && cleaning.Weights.All(row => row?.Length == cleaning.Channels.Length)
        && cleaning.Weights.All(row => row.All(weight => Math.Abs(weight) <= LargestWeight));

    private static bool AreSites(ChannelSite[] sites) =>
        sites.Length is > 0 and <= Limits.MostChannels
        && AreDistinctNames([.. sites.Select(site => site?.Name)])
        && sites.All(site => Math.Abs(site.Position.Length - 1) < 1e-3);

    private static bool IsWellFormed(ModelTrial trial, string[] classes) =>
        trial is { Start: >= -MostSecondsFromMarker, End: <= MostSecondsFromMarker }
        && trial.Start < trial.End
        && trial.Cues.All(cue => cue is not null && classes.Contains(cue.Class));

    private static bool AreDistinctNames(string?[] names) =>
        !names.Any(string.IsNullOrEmpty) && names.Distinct().Count() == names.Length;

    private static bool HasNoNulls(IEnumerable<object?> items) => items.All(item => item is not null);

    private static void Require(bool condition, string part)
    {
        if (!condition)
        {
            throw EegException.Damaged($"The model is damaged in its {part}.");
        }
    }
}
