namespace EegBands;

/// <summary>What each person brings to a test: one class's value, or its change from a baseline.</summary>
/// <param name="Label">The class; empty for whichever one class a person has.</param>
/// <param name="Baseline">Null for the value itself.</param>
internal sealed record Outcome(string Label, string? Baseline)
{
    /// <summary>NaN for a person who lacks a class.</summary>
    public double Of(string[] classes, Func<string, double> value)
    {
        double In(string label) => classes.Contains(label) ? value(label) : double.NaN;
        if (Baseline is not null)
        {
            return In(Label) - In(Baseline);
        }

        return In(Label.Length > 0 ? Label : classes[0]);
    }
}
