using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// What the tail of a window adds to the products of some signals. Let Y be the band-passed head, with its last certain
/// sample held. If the true tail differs from that by Δ, the band-passed window is Y + G·Δ, and its products are
/// YᵀY + BᵀΔ + ΔᵀB, with B = GᵀY + GᵀG·Δ / 2. That is exact but for rounding.
/// </summary>
/// <param name="response">G.</param>
/// <param name="size">The number of signals.</param>
internal sealed unsafe class TailTerms(TailResponse response, int size)
{
    // B, Δ and B again, so that one product of the first two with the last two gives both terms. Each has a row more
    // than the tail, with which the means are taken out.
    private readonly float[] _stack = new float[3 * (response.Count + 1) * Lanes.RoundUp(size)];

    public TailResponse Response => response;

    public int Stride { get; } = Lanes.RoundUp(size);

    /// <summary>To be filled with GᵀY.</summary>
    public Span<float> Begun => _stack.AsSpan(0, response.Count * Stride);

    /// <summary>To be filled with Δ, and then a row of the window's means.</summary>
    public Span<float> Differences => _stack.AsSpan(Block, Block);

    public Span<float> Means => Differences[^Stride..];

    private int Block => (response.Count + 1) * Stride;

    /// <summary>Gives the head's mean products with the tail's, as packed triangles. Once a window.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddToProducts(ReadOnlySpan<float> ofHead, bool centres, Span<float> sums)
    {
        Complete(centres);
        _stack.AsSpan(0, Block).CopyTo(_stack.AsSpan(2 * Block));
        using var added = Scratch.Unset((long)size * Stride);
        fixed (float* b = _stack)
        {
            var bothTerms = new ProductShape(size, Stride, 2 * (response.Count + 1)) { LowerOnly = true };
            MatrixProduct.Multiply(new(b, 1, Stride), b + Block, added.Pointer, bothTerms);
        }

        Span<float> packed = PackedTriangle.PackInPlace(added.Pointer, Stride, size);
        SpanMath.MultiplyAdd(packed, 1f / response.Length, ofHead, sums);
    }

    /// <summary>The same for the mean squares alone.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddToSquares(ReadOnlySpan<float> ofHead, bool centres, Span<float> sums)
    {
        Complete(centres);
        sums.Clear();
        for (int at = 0; at < Block; at += Stride)
        {
            SpanMath.MultiplyAdd<float>(_stack.AsSpan(at, size), Differences[at..], sums, sums);
        }

        SpanMath.MultiplyAdd(sums, 2f / response.Length, ofHead, sums);
    }

    [MethodImpl(Lanes.Hot)]
    private void Complete(bool centres)
    {
        fixed (float* b = _stack)
        fixed (float* halfGram = response.HalfGram)
        {
            var shape = new ProductShape(response.Count, Stride, response.Count) { Adds = true };
            MatrixProduct.Multiply(new(halfGram, response.Count, 1), b + Block, b, shape);
        }

        SpanMath.Multiply(Means, centres ? -response.Length / 2f : 0, _stack.AsSpan(Block - Stride, Stride));
    }
}
