namespace EegBands;

/// <summary>What a model makes of one window or epoch.</summary>
public sealed class Prediction
{
    internal Prediction(Epoch window, string[] classes, double[] probabilities, bool isReliable, string actual = "")
    {
        Recording = window.Recording;
        Subject = window.Source.Subject;
        Time = Math.Round(window.Time + window.Duration, Epoch.TimeDecimals);
        Trial = actual.Length > 0 ? window.Trial : null;
        IsLive = window.Source.Stream?.Run.IsLive == true;
        IsReliable = isReliable;
        Cue = actual;
        Actual = actual;
        Classes = classes;
        Probabilities = probabilities;
        Label = classes[Statistics.ArgMax(probabilities)];
        Probability = probabilities.Max();
    }

    /// <summary>When the window ends, in seconds in the recording.</summary>
    public double Time { get; }

    /// <summary>The predicted class.</summary>
    public string Label { get; }

    /// <summary>The probability of that class.</summary>
    public double Probability { get; }

    /// <summary>The name of the recording.</summary>
    public string Recording { get; }

    /// <summary>The epoch's own label; empty when the model slides over a recording.</summary>
    public string Actual { get; }

    /// <summary>Who was recorded; empty when unknown.</summary>
    public string Subject { get; }

    /// <summary>False where the window is unlike the training data, or a channel is flat.</summary>
    public bool IsReliable { get; }

    /// <summary>The class of the trial that is under way at <see cref="Time"/>; empty between trials.</summary>
    public string Cue { get; internal set; }

    internal bool IsLive { get; }

    /// <summary>The number of the epoch's trial in its recording; empty for a sliding window.</summary>
    public int? Trial { get; }

    internal double[] Probabilities { get; }

    internal string[] Classes { get; }

    /// <summary>The probability of any of the model's classes.</summary>
    /// <param name="label">The class.</param>
    public double GetProbability(string label)
    {
        int index = Array.IndexOf(Classes, label);
        if (index < 0)
        {
            throw new ArgumentException($"The classes are: {Prose.List(Classes)}.", nameof(label));
        }

        return Probabilities[index];
    }

    /// <summary>The time and the class.</summary>
    public override string ToString() => Invariant($"{Time}: {Label}");
}
