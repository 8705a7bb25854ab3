using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace EegBands;

/// <summary>SHA-256 over descriptions and samples. Stored fingerprints depend on every byte that it is fed.</summary>
internal sealed class ContentHash : IDisposable
{
    // A span of bytes ends at 2 GB, so samples go in pieces.
    private const int SamplesAtOnce = 1 << 20;

    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public void Add(object? description) => _hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(description, Json));

    /// <summary>Adds values without names, so that renaming a member changes no fingerprint.</summary>
    public void AddValues(params object?[] values) => Add(values);

    public void AddSamples(Recording recording)
    {
        foreach (float[] channel in recording.Samples)
        {
            ReadOnlySpan<float> rest = channel;
            while (!rest.IsEmpty)
            {
                int count = Math.Min(SamplesAtOnce, rest.Length);
                _hash.AppendData(MemoryMarshal.AsBytes(rest[..count]));
                rest = rest[count..];
            }
        }
    }

    public string Finish() => Convert.ToHexStringLower(_hash.GetHashAndReset());

    public void Dispose() => _hash.Dispose();
}
