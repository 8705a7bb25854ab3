using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// One band of every trial: rows of real and imaginary parts with a column a channel. The Gram matrix of a trial's rows
/// is its covariance in the band. Whoever makes one fills it.
/// </summary>
/// <param name="trialCount">The number of trials.</param>
/// <param name="rowsOfATrial">Two for each bin.</param>
/// <param name="channelCount">The number of channels.</param>
/// <param name="freedom">How many independent values a channel has in the band.</param>
internal sealed unsafe class BandCoefficients(int trialCount, int rowsOfATrial, int channelCount, double freedom)
    : IDisposable
{
    // Added to the diagonal of the correlations, since an average reference leaves them without an inverse.
    private const double Ridge = 1e-3;

    // A whitened channel's mean power is 1.
    private const float SmallestPower = 1e-12f;

    private const double MostShrinkage = 0.5;
    private const double ShrinkagePerChannel = 0.15;

    private readonly int _stride = Lanes.RoundUp(channelCount);
    private readonly Scratch _values = Scratch.Unset((long)trialCount * rowsOfATrial * Lanes.RoundUp(channelCount));

    private int RowCount => trialCount * rowsOfATrial;

    public Span<float> Rows(int trial, int first, int count) =>
        _values.Slice((((long)trial * rowsOfATrial) + first) * _stride, count * _stride);

    public Matrix MeanCovariance() => Gram(0, RowCount).Scale(1.0 / trialCount);

    /// <summary>
    /// W, for which rows·W have the identity as their mean covariance. It is symmetric once the channels are on one
    /// scale, so each channel stays where it is, and no channel's gain matters. It uses no labels.
    /// </summary>
    public Matrix Whitener()
    {
        Matrix covariance = MeanCovariance();
        double[] scales = new double[channelCount];
        for (int c = 0; c < channelCount; c++)
        {
            scales[c] = covariance[c, c] > 0 ? 1 / Math.Sqrt(covariance[c, c]) : 0;
        }

        for (int c = 0; c < channelCount; c++)
        {
            SpanMath.Multiply(covariance.Row(c), scales, covariance.Row(c));
            SpanMath.Multiply(covariance.Row(c), scales[c], covariance.Row(c));
        }

        Matrix whitener = InverseRoot.Of(covariance.AddDiagonal(Ridge), floor: Ridge / 2);
        for (int c = 0; c < channelCount; c++)
        {
            SpanMath.Multiply(whitener.Row(c), scales[c], whitener.Row(c));
        }

        return whitener;
    }

    public BandCoefficients Times(Matrix whitener)
    {
        var product = new BandCoefficients(trialCount, rowsOfATrial, channelCount, freedom);
        var shape = new ProductShape(RowCount, _stride, channelCount);
        fixed (float* right = whitener.Singles())
        {
            MatrixProduct.Multiply(new(_values.Pointer, _stride, 1), right, product._values.Pointer, shape);
        }

        return product;
    }

    /// <summary>A row a trial, a column a channel.</summary>
    [MethodImpl(Lanes.Hot)]
    public Matrix LogPowers()
    {
        var logs = new Matrix(trialCount, channelCount);
        Span<float> sums = stackalloc float[_stride];
        for (int trial = 0; trial < trialCount; trial++)
        {
            sums.Fill(SmallestPower);
            for (int row = 0; row < rowsOfATrial; row++)
            {
                Span<float> values = Rows(trial, row, 1);
                SpanMath.MultiplyAdd(values, values, sums, sums);
            }

            SpanMath.Convert(sums[..channelCount], logs.Row(trial));
        }

        SpanMath.Log(logs.Values);
        return logs;
    }

    /// <summary>
    /// The lower triangle of the logarithm of each trial's covariance, shrunk as its few values require.
    /// </summary>
    public Matrix LogCovariances()
    {
        double shrinkage = Math.Min(MostShrinkage, ShrinkagePerChannel * channelCount / freedom);
        Matrix Covariance(int trial) =>
            Gram(trial * rowsOfATrial, rowsOfATrial).Shrink(shrinkage).AddDiagonal(SmallestPower);

        using var logarithm = new MatrixLogarithm(channelCount);
        IEnumerable<Matrix[]> batches = Enumerable.Range(0, trialCount).Select(Covariance).Chunk(Lanes.Count);
        return Matrix.FromRows([.. batches.SelectMany(logarithm.Of)]);
    }

    public void Dispose() => _values.Dispose();

    private Matrix Gram(int firstRow, int rowCount)
    {
        float* rows = _values.Pointer + ((long)firstRow * _stride);
        using var product = new Scratch((long)channelCount * _stride);
        MatrixProduct.Multiply(
            new(rows, 1, _stride),
            rows,
            product.Pointer,
            new ProductShape(channelCount, _stride, rowCount)
        );
        var gram = new Matrix(channelCount, channelCount);
        for (int c = 0; c < channelCount; c++)
        {
            SpanMath.Convert(product.Slice((long)c * _stride, channelCount), gram.Row(c));
        }

        return gram;
    }
}
