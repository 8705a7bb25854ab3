using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>Indices as part of a key, equal where their elements are.</summary>
internal readonly record struct IndexKey(int[] Indices)
{
    public bool Equals(IndexKey other) => Indices.AsSpan().SequenceEqual(other.Indices);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(Indices.AsSpan()));
        return hash.ToHashCode();
    }
}
