namespace EegBands;

/// <summary>What a simulated person does.</summary>
public enum SimulationScenario
{
    /// <summary>
    /// Trials of 4 s marked Left and Right. A rhythm at 11-15 Hz weakens over the opposite motor cortex, from 0.5 to 3
    /// s.
    /// </summary>
    MotorImagery,

    /// <summary>Blocks marked Low and High. Under high load, 6-10 Hz grows frontally and 26-33 Hz parietally.</summary>
    Workload,

    /// <summary>Trials marked as for motor imagery, with nothing that tells them apart.</summary>
    Noise,
}

internal sealed record SimulationSettings(SimulationScenario Scenario = SimulationScenario.MotorImagery)
{
    public int ChannelCount { get; init; } = 16;

    public int? TrialCount { get; init; }

    public double? Duration { get; init; }

    public double SampleRate { get; init; } = 256;

    public int ClassCount { get; init; } = 2;

    /// <summary>Replaces the scenario's own bands.</summary>
    public (double Low, double High)[]? Bands { get; init; }

    public double? Start { get; init; }

    public double? End { get; init; }

    /// <summary>The fraction of its amplitude that a planted rhythm loses in the weaker state.</summary>
    public double Effect { get; init; } = 0.5;

    public string? Subject { get; init; }

    public PlantedArtefact[] Artefacts { get; init; } = [];
}
