using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace EegBands;

/// <summary>One filtering step, with every channel name resolved, so that a model can replay it.</summary>
internal sealed record FilterSettings
{
    /// <summary>The channels whose mean is subtracted from each EEG channel.</summary>
    public string[] Reference { get; init; } = [];

    public BipolarPair[] Bipolar { get; init; } = [];

    public double? HighPass { get; init; }

    public double? LowPass { get; init; }

    public double[] Notch { get; init; } = [];

    public string[] OcularChannels { get; init; } = [];

    public double? Resample { get; init; }

    /// <summary>Whether two lists of steps do the same, but for channels that one reference had to leave out.</summary>
    public static bool AreAlike(IReadOnlyList<FilterSettings> first, IReadOnlyList<FilterSettings> second) =>
        first.Count == second.Count
        && first
            .Zip(second)
            .All(pair =>
                pair is var (a, b)
                && (a.HighPass, a.LowPass, a.Resample) == (b.HighPass, b.LowPass, b.Resample)
                && a.Notch.SequenceEqual(b.Notch)
                && a.Bipolar.SequenceEqual(b.Bipolar)
                && a.OcularChannels.SequenceEqual(b.OcularChannels)
                && (
                    a.Reference.Length + b.Reference.Length == 0
                    || 2 * a.Reference.Intersect(b.Reference, StringComparer.OrdinalIgnoreCase).Count()
                        > Math.Max(a.Reference.Length, b.Reference.Length)
                )
            );
}

internal sealed record BipolarPair(string Active, string Reference);

/// <summary>Where a recording's samples came from. It survives filtering, so that tests can tell which data they have met before.</summary>
/// <param name="Fingerprint">Identifies the original samples, whichever channels or times were imported.</param>
/// <param name="Offset">Seconds from the start of the original to the start of this recording.</param>
internal sealed record Lineage(string Fingerprint, double Offset = 0)
{
    /// <summary>The recording before any of <see cref="Steps"/>; null when there are none.</summary>
    public Recording? Unfiltered { get; init; }

    public IReadOnlyList<FilterSettings> Steps { get; init; } = [];

    /// <summary>Whether no step has looked ahead.</summary>
    public bool IsCausal { get; init; } = true;

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 6);

    /// <summary>Identifies samples by 256 evenly spaced values a channel.</summary>
    public static Lineage OfSamples(float[][] samples)
    {
        float[] probe =
        [
            .. samples.SelectMany(channel =>
                Enumerable.Range(0, 256).Select(i => channel[(long)i * channel.Length / 256])
            ),
        ];
        return new Lineage(Hash(MemoryMarshal.AsBytes(probe.AsSpan())));
    }
}
