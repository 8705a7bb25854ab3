namespace EegBands;

/// <summary>What a model makes of one window or epoch.</summary>
public sealed class Prediction
{
    private const int TimeDecimals = 9;

    private readonly double[] _probabilities;

    internal Prediction(string recording, double time, string[] classes, double[] probabilities, string actual = "")
    {
        Recording = recording;
        Time = Math.Round(time, TimeDecimals);
        Actual = actual;
        Classes = classes;
        _probabilities = probabilities;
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

        return _probabilities[index];
    }

    /// <summary>The time and the class.</summary>
    public override string ToString() => Invariant($"{Time}: {Label}");
}
