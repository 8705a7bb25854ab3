using System.Numerics;
using System.Runtime.CompilerServices;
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

    /// <summary>
    /// A CRC-32C of each channel stands for its samples. That notices any change, several times as quickly.
    /// </summary>
    public void AddChecksums(Recording recording) =>
        AddValues([.. recording.Samples.Select(channel => (object)Checksum(channel))]);

    public string Finish() => Convert.ToHexStringLower(_hash.GetHashAndReset());

    public void Dispose() => _hash.Dispose();

    [MethodImpl(Lanes.Hot)]
    private static uint Checksum(float[] samples)
    {
        uint checksum = (uint)samples.Length;
        foreach (ulong pair in MemoryMarshal.Cast<float, ulong>(samples))
        {
            checksum = BitOperations.Crc32C(checksum, pair);
        }

        return samples.Length % 2 == 0
            ? checksum
            : BitOperations.Crc32C(checksum, BitConverter.SingleToUInt32Bits(samples[^1]));
    }
}
