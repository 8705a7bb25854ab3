namespace EegBands;

/// <summary>How to test, whatever the data and the method. The evaluation cmdlets and studies share it.</summary>
internal sealed record TestSettings
{
    public TestSettings() { }

    public TestSettings(Validation validation) => Validation = validation;

    public Validation Validation { get; init; } = new();

    /// <summary>Seconds of causal median over the class probabilities; 0 for none.</summary>
    public double Smooth { get; init; }

    public int PermutationCount { get; init; }

    public bool Adapts { get; init; }
}
