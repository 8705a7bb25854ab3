namespace EegBands;

/// <summary>
/// G, with a column for each of the last samples of a signal: what a band-pass makes of that sample within the window.
/// The backward pass spreads it over the whole window, ever more faintly.
/// </summary>
internal sealed unsafe class TailResponse
{
    // As a share of the largest. What is fainter is below single precision, and would end in slow denormal numbers.
    private const float Faintest = 3e-8f;

    // G from its first row that is not 0.
    private readonly int _firstRow;
    private readonly float[] _rows;

    /// <param name="filter">The band-pass.</param>
    /// <param name="length">Samples in the window.</param>
    /// <param name="after">Samples after it.</param>
    /// <param name="count">Samples in the tail.</param>
    public TailResponse(TrialFilter filter, int length, int after, int count)
    {
        (Length, After, Count) = (length, after, count);
        float[] all = Measure(filter);
        (float low, float high) = SpanMath.Range<float>(all);
        float floor = Faintest * Math.Max(high, -low);
        all = Array.ConvertAll(all, value => Math.Abs(value) > floor ? value : 0);
        _firstRow = Math.Max(0, Array.FindIndex(all, value => value != 0)) / count;
        _rows = all[(_firstRow * count)..];

        Matrix g = Matrix.Create(length, count, (t, k) => all[(t * count) + k]);
        HalfGram = [.. g.Scatter().Values.Select(value => (float)(value / 2))];
        Means = [.. g.ColumnMeans().Select(mean => (float)mean)];
    }

    public int Length { get; }

    public int After { get; }

    public int Count { get; }

    /// <summary>Gᵀ·G / 2.</summary>
    public float[] HalfGram { get; }

    /// <summary>Of each column, over the window.</summary>
    public float[] Means { get; }

    /// <summary>GᵀY, for Y as a <see cref="TrialFilter"/> gives it.</summary>
    public void Project(Scratch y, int stride, Span<float> product)
    {
        var shape = new ProductShape(Count, stride, Length - _firstRow);
        fixed (float* g = _rows)
        fixed (float* target = product)
        {
            MatrixProduct.Multiply(new(g, 1, Count), y.Pointer + ((nint)_firstRow * stride), target, shape);
        }
    }

    private float[] Measure(TrialFilter filter)
    {
        int total = Length + After;
        Stretch Impulse(int k)
        {
            float[] samples = new float[total];
            samples[total - Count + k] = 1;
            return new Stretch(samples, 0, Length, 0, total);
        }

        float[] rows = new float[Length * Count];
        foreach (int[] some in Enumerable.Range(0, Count).Chunk(filter.Stride))
        {
            Scratch filtered = filter.Filter([.. some.Select(Impulse)], held: 0);
            for (int t = 0; t < Length; t++)
            {
                filtered.Slice((long)t * filter.Stride, some.Length).CopyTo(rows.AsSpan((t * Count) + some[0]));
            }
        }

        return rows;
    }
}
