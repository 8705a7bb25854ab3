using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace EegBands;

/// <summary>
/// Where a recording's samples came from. It survives filtering, so that tests can tell which data they have met
/// before.
/// </summary>
/// <param name="Fingerprint">Identifies the original samples, whichever channels or times were imported.</param>
/// <param name="Offset">Seconds from the start of the original to the start of this recording.</param>
internal sealed record Lineage(string Fingerprint, double Offset = 0)
{
    private const int HashBytes = 6;
    private const int ProbesPerChannel = 256;

    /// <summary>The recording before any of <see cref="Steps"/>; null when there are none.</summary>
    public Recording? Unfiltered { get; init; }

    public IReadOnlyList<FilterSettings> Steps { get; init; } = [];

    /// <summary>Whether no step has looked ahead.</summary>
    public bool IsCausal { get; init; } = true;

    /// <summary>Set once the signal was found in another recording, whose fingerprint and times these are.</summary>
    public CopyLink? Copy { get; init; }

    /// <summary>A trial's onset in the original. A copy's is that of its twin, though their markers differ.</summary>
    public double TrialOnset(double onset) =>
        Copy is not null && Copy.TrialOnsets.TryGetValue(onset, out double twin) ? twin : onset + Offset;

    public static string Hash(ReadOnlySpan<byte> bytes) =>
        Convert.ToHexStringLower(SHA256.HashData(bytes), 0, HashBytes);

    /// <summary>A stream has no samples yet to be known by.</summary>
    public static Lineage OfNewStream() => new(Hash(Guid.NewGuid().ToByteArray()));

    /// <summary>Identifies samples by a few evenly spaced values of each channel.</summary>
    public static Lineage OfSamples(float[][] samples)
    {
        List<float> probes = [];
        foreach (float[] channel in samples)
        {
            for (long i = 0; i < ProbesPerChannel; i++)
            {
                probes.Add(channel[i * channel.Length / ProbesPerChannel]);
            }
        }

        return new Lineage(Hash(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(probes))));
    }
}
