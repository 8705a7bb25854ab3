namespace EegBands;

/// <summary>One independent component of a person's EEG: a source with a fixed map on the scalp.</summary>
public sealed class EegComponent
{
    internal EegComponent(Decomposition origin, int index, ComponentKind kind, double share, ComponentSpectrum spectrum)
    {
        Origin = origin;
        Index = index;
        Kind = kind;
        Share = share;
        Spectrum = spectrum;
    }

    /// <summary>The recordings in which it was found.</summary>
    public string Recording => Origin.Name;

    /// <summary>Who was recorded; empty when unknown.</summary>
    public string Subject => Origin.Recordings[0].Subject;

    /// <summary>Its place among the components, from 0 for the largest.</summary>
    public int Index { get; }

    /// <summary>What it looks like, by fixed rules on its map, its spectrum and its course.</summary>
    public ComponentKind Kind { get; }

    /// <summary>Its variance on the channels, as a fraction of theirs, from 1 to 100 Hz.</summary>
    public double Share { get; }

    /// <summary>The channel on which it stands out most from the median channel.</summary>
    public string PeakChannel => Origin.Channels[Map.Peak];

    /// <summary>The frequency of its highest density, in Hz.</summary>
    public double PeakFrequency => Spectrum.PeakFrequency;

    internal Decomposition Origin { get; }

    internal ComponentMap Map => new(Origin.Patterns.Row(Index));

    internal ComponentSpectrum Spectrum { get; }

    /// <summary>Some seconds of its course.</summary>
    internal float[] Trace { get; init; } = [];

    /// <summary>The index and the kind.</summary>
    public override string ToString() => $"{Index} ({Kind})";
}
