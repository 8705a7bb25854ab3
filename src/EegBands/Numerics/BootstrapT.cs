using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Bootstrap-t confidence intervals for the mean of each of many columns, all under the same resamples.
/// </summary>
internal sealed unsafe class BootstrapT : IDisposable
{
    public const int Resamples = 2000;

    // Columns are taken this many at a time.
    private const int Width = 32;
    private const float SmallestVariance = 1e-12f;

    private readonly int _rows;
    private readonly double _quantileRank;
    private readonly int _kept;
    private readonly Scratch _weights;

    public BootstrapT(int rows, double alpha, Random random)
    {
        _rows = rows;

        // Only the few most extreme values of t on each side are needed, so nothing is sorted.
        _quantileRank = alpha / 2 * (Resamples - 1);
        _kept = (int)_quantileRank + 2;

        // A resample is a row of weights, so that the means of all resamples are one matrix product.
        _weights = new Scratch((long)Resamples * rows);
        for (long resample = 0; resample < Resamples; resample++)
        {
            float* weights = _weights.Pointer + (resample * rows);
            for (int draw = 0; draw < rows; draw++)
            {
                weights[random.Next(rows)] += 1f / rows;
            }
        }
    }

    /// <summary>The mean of each column over the rows, with the ends of its interval.</summary>
    public (double Mean, double Lower, double Upper)[] Intervals(Matrix data)
    {
        var intervals = new (double, double, double)[data.Columns];
        double[] means = data.ColumnMeans();
        double[] deviations = new double[Width];
        using Scratch values = new(2L * _rows * Width);
        using Scratch moments = new(2L * Resamples * Width);
        using Scratch tails = new(2L * _kept * Width);
        for (int first = 0; first < data.Columns; first += Width)
        {
            int count = Math.Min(Width, data.Columns - first);
            Standardize(data, means, first, count, deviations, values.Pointer);
            MatrixProduct.Multiply(
                new(_weights.Pointer, _rows, 1),
                values.Pointer,
                moments.Pointer,
                new ProductShape(Resamples, 2 * Width, _rows)
            );
            tails.Span.Fill(float.MinValue);
            if (Lanes.AreWide)
            {
                KeepTails((WideLanes*)moments.Pointer, (WideLanes*)tails.Pointer);
            }
            else
            {
                KeepTails((PortableLanes*)moments.Pointer, (PortableLanes*)tails.Pointer);
            }

            for (int c = 0; c < count; c++)
            {
                double mean = means[first + c];
                double upperT = Quantile(tails.Pointer + c);
                double minusLowerT = Quantile(tails.Pointer + Width + c);
                intervals[first + c] = (mean, mean - (deviations[c] * upperT), mean + (deviations[c] * minusLowerT));
            }
        }

        return intervals;
    }

    public void Dispose() => _weights.Dispose();

    /// <summary>The quantile lies between the last two values that were kept of a column's tail.</summary>
    private double Quantile(float* tail)
    {
        const int RowLength = 2 * Width;
        float* lastButOne = tail + ((_kept - 2) * RowLength);
        return double.Lerp(lastButOne[0], lastButOne[RowLength], _quantileRank % 1);
    }

    /// <summary>Rows of [z, z²]: t does not depend on a column's level or scale, and single precision would.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Standardize(Matrix data, double[] means, int first, int count, double[] deviations, float* values)
    {
        for (int c = 0; c < count; c++)
        {
            int column = first + c;
            double squares = 0;
            for (int r = 0; r < _rows; r++)
            {
                double centred = data[r, column] - means[column];
                squares += centred * centred;
            }

            deviations[c] = Math.Sqrt(squares / _rows);
            for (int r = 0; r < _rows; r++)
            {
                double centred = data[r, column] - means[column];
                float z = deviations[c] > 0 ? (float)(centred / deviations[c]) : 0;
                values[(2 * r * Width) + c] = z;
                values[(((2 * r) + 1) * Width) + c] = z * z;
            }
        }
    }

    /// <summary>Keeps the largest values of t and of −t in descending order, as rows of [t, −t].</summary>
    [MethodImpl(Lanes.Hot)]
    private void KeepTails<T>(T* moments, T* tails)
        where T : unmanaged, ILanes<T>
    {
        int vectors = Width / T.Count;
        for (int resample = 0; resample < Resamples; resample++, moments += 2 * vectors)
        {
            for (int v = 0; v < vectors; v++)
            {
                T mean = moments[v];
                T variance = moments[vectors + v] - (mean * mean);
                T up = mean / T.Sqrt(T.Max(variance, T.All(SmallestVariance)));
                T down = default(T) - up;
                for (T* rank = tails + v, end = tails + (2 * _kept * vectors); rank < end; rank += 2 * vectors)
                {
                    T high = rank[0];
                    T low = rank[vectors];
                    rank[0] = T.Max(high, up);
                    rank[vectors] = T.Max(low, down);
                    up = T.Min(high, up);
                    down = T.Min(low, down);
                }
            }
        }
    }
}
