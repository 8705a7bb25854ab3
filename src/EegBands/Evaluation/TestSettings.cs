namespace EegBands;

/// <summary>How to test, whatever the data and the method. The evaluation cmdlets and studies share it.</summary>
internal sealed record TestSettings
{
    public Validation Validation { get; init; } = new();

    /// <summary>Seconds of causal median over the class probabilities; 0 for none.</summary>
    public double Smooth { get; init; }

    public int PermutationCount { get; init; }

    public bool Adapts { get; init; }

    public TestDesign Design(TrialInput input, TrialInput? testData, WorkContext work) =>
        new(input, testData, Validation, work, Adapts) { Smooth = Smooth, PermutationCount = PermutationCount };
}
