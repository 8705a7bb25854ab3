namespace EegBands;

/// <summary>
/// Preprocessing, bands, features and a trained classifier, ready to apply to new recordings or a live stream.
/// </summary>
public sealed class BandModel
{
    internal BandModel(ModelContent content) => Content = content;

    /// <summary>Whose recordings it was trained on; empty when unknown.</summary>
    public string Subject => Content.Provenance.Subject;

    /// <summary>The method that chose the bands.</summary>
    public string Method => Content.Provenance.Method;

    /// <summary>The classifier.</summary>
    public string Classifier => Content.Provenance.Classifier;

    /// <summary>The classes that it tells apart.</summary>
    public ValueList<string> Classes => new(Content.Classes);

    /// <summary>The channels that a recording must have.</summary>
    public ValueList<string> Channels => new(Content.Input.Channels.Select(channel => channel.Name));

    /// <summary>The sample rate of the recordings that it was trained on. Others are resampled.</summary>
    public double SampleRate => Content.Input.SampleRate;

    /// <summary>The seconds of signal behind each prediction.</summary>
    public double Window => Content.Window.Seconds;

    /// <summary>The cross-validated accuracy, with causal filters as when live.</summary>
    public double Accuracy => Content.Provenance.Accuracy;

    /// <summary>
    /// The cross-validated share of the predictions during trials that are right when it slides, with its own
    /// <see cref="Smooth"/>. Empty for a model of an earlier version.
    /// </summary>
    public double? SlidingAccuracy => Content.Provenance.SlidingAccuracy;

    /// <summary>
    /// Seconds from a cue until the sliding accuracy has come half the way from chance to its peak. Empty without
    /// cues, or if it hardly rises.
    /// </summary>
    public double? Lag => Content.Provenance.Lag;

    /// <summary>The seconds of causal median that it slides with, unless it is given others.</summary>
    public double Smooth => SlidingSettings.SmoothFor(Content.Sliding);

    /// <summary>Whether it follows each recording's running mean.</summary>
    public bool Adapts => Content.Adaptation is not null;

    /// <summary>The largest class's share of the tested epochs.</summary>
    public double Chance => Content.Provenance.Chance;

    /// <summary>The probability of that accuracy or more if the classes did not differ.</summary>
    public double PValue => Content.Provenance.PValue;

    /// <summary>The number of epochs that it was trained on.</summary>
    public int Trials => Content.Provenance.Trials;

    /// <summary>How the accuracy was measured.</summary>
    public string Validation => Content.Provenance.Validation;

    /// <summary>
    /// Whether the accuracy is too high, because the tested trials may have shaped the bands or the classifier.
    /// </summary>
    public bool Optimistic => Content.Provenance.Optimistic;

    /// <summary>What the test of its accuracy concluded, in the words of <see cref="Evaluation.Verdict"/>.</summary>
    public string Verdict => Content.Provenance.Verdict?.Words ?? Verdicts.OfUnchecked(Optimistic, PValue);

    /// <summary>The kinds of caveat that apply to its accuracy.</summary>
    public string Caveats => StandingCaveats.Kinds(GetCaveats());

    /// <summary>A fingerprint of the data that it was trained on.</summary>
    public string Source => Content.Provenance.Source;

    internal ModelContent Content { get; }

    /// <summary>The bands that it uses.</summary>
    public Band[] GetBands() => [.. Content.Bands.Select(band => band.ToBand(Source))];

    /// <summary>The reasons to read its accuracy with care, the gravest first.</summary>
    public Caveat[] GetCaveats() => [.. Content.Provenance.Verdict?.Caveats ?? [StandingCaveats.NotChecked]];

    /// <summary>The method and the classes.</summary>
    public override string ToString() => $"{Method}: {Classes}";
}
