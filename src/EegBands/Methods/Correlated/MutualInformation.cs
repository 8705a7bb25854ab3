namespace EegBands;

/// <summary>Mutual information between columns, from Gaussian kernel density estimates.</summary>
internal static class MutualInformation
{
    // The cost grows with the square of the rows, so longer data are thinned evenly.
    private const int MostRows = 384;

    /// <summary>
    /// √(1 − e^(−2·I)) for each pair (Linfoot), which for Gaussian data is the size of their correlation.
    /// </summary>
    public static unsafe Matrix Similarity(Matrix data)
    {
        int n = Math.Min(data.Rows, MostRows);
        int bins = data.Columns;
        int stride = Lanes.RoundUp(bins);
        Matrix x = data.SelectRows([.. Enumerable.Range(0, n).Select(i => (int)((long)i * data.Rows / n))]);

        // Scott's bandwidth for two dimensions, folded into the values so that a kernel is exp(−difference²).
        x = Standardizer.Fit(x).Apply(x).Scale(Math.Pow(n, 1.0 / 6) / Math.Sqrt(2));
        using Scratch values = new(n * stride),
            kernels = new(n * stride),
            joint = new(bins * stride);
        for (int i = 0; i < n; i++)
        {
            SpanMath.Convert(x.Row(i), values.Slice(i * stride, bins));
        }

        // The logarithms of the densities at each row, summed over the rows.
        float[] logJoint = new float[bins * stride];
        float[] logMarginal = new float[stride];
        float[] marginal = new float[stride];
        for (int i = 0; i < n; i++)
        {
            FillKernels(values, i, stride, kernels);
            Array.Clear(marginal);
            for (int other = 0; other < n; other++)
            {
                SpanMath.Add(marginal, kernels.Slice(other * stride, stride), marginal);
            }

            // A kernel in two dimensions is the product of two in one, so kernelsᵀ·kernels has every pair's density.
            MatrixProduct.Multiply(
                new(kernels.Pointer, 1, stride),
                kernels.Pointer,
                joint.Pointer,
                new ProductShape(bins, stride, n)
            );
            AddLog(joint.Span, logJoint);
            AddLog(marginal, logMarginal);
        }

        double Information(int a, int b) =>
            Math.Log(n) + ((logJoint[(a * stride) + b] - (double)logMarginal[a] - logMarginal[b]) / n);
        return Matrix.Create(bins, bins, (a, b) => a == b ? 1 : Linfoot(Information(a, b)));
    }

    private static double Linfoot(double information) => Math.Sqrt(1 - Math.Exp(-2 * Math.Max(0, information)));

    /// <summary>exp(−difference²) between one row and every row, column by column.</summary>
    private static void FillKernels(Scratch values, int row, int stride, Scratch kernels)
    {
        Span<float> centre = values.Slice(row * stride, stride);
        for (int at = 0; at < values.Length; at += stride)
        {
            SpanMath.Subtract(values.Slice(at, stride), centre, kernels.Slice(at, stride));
        }

        SpanMath.Multiply(kernels.Span, kernels.Span, kernels.Span);
        SpanMath.Multiply(kernels.Span, -1, kernels.Span);
        SpanMath.Max(kernels.Span, -30, kernels.Span);
        SpanMath.Exp(kernels.Span);
    }

    private static void AddLog(Span<float> values, float[] total)
    {
        SpanMath.Log(values);
        SpanMath.Add(total, values, total);
    }
}
