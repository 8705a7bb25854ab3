using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>A row-major matrix of doubles. Features have a row a trial.</summary>
internal sealed class Matrix(int rows, int columns) : ISized
{
    private float[]? _singles;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public double[] Values { get; } = new double[checked(rows * columns)];

    long ISized.Bytes => Values.LongLength * sizeof(double);

    public ref double this[int row, int column] => ref Values[(row * Columns) + column];

    public static Matrix FromRows(IReadOnlyList<double[]> rows)
    {
        var matrix = new Matrix(rows.Count, rows.Count == 0 ? 0 : rows[0].Length);
        for (int i = 0; i < rows.Count; i++)
        {
            rows[i].CopyTo(matrix.Row(i));
        }

        return matrix;
    }

    [MethodImpl(Lanes.Hot)]
    public static Matrix Create(int rows, int columns, Func<int, int, double> value)
    {
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < matrix.Values.Length; i++)
        {
            matrix.Values[i] = value(i / columns, i % columns);
        }

        return matrix;
    }

    public static Matrix SideBySide(IReadOnlyList<Matrix> parts)
    {
        var joined = new Matrix(parts[0].Rows, parts.Sum(part => part.Columns));
        int offset = 0;
        foreach (Matrix part in parts)
        {
            for (int i = 0; i < part.Rows; i++)
            {
                part.Row(i).CopyTo(joined.Row(i)[offset..]);
            }

            offset += part.Columns;
        }

        return joined;
    }

    public Span<double> Row(int row) => Values.AsSpan(row * Columns, Columns);

    /// <summary>
    /// In single precision, with each row padded to whole vectors. The copy is kept, so it is only for a matrix that
    /// is fitted and changes no more.
    /// </summary>
    public float[] Singles()
    {
        if (_singles is null)
        {
            int stride = Lanes.RoundUp(Columns);
            float[] singles = new float[Rows * stride];
            for (int i = 0; i < Rows; i++)
            {
                SpanMath.Convert(Row(i), singles.AsSpan(i * stride, Columns));
            }

            Volatile.Write(ref _singles, singles);
        }

        return _singles;
    }

    public double[] Column(int column) => [.. Enumerable.Range(0, Rows).Select(row => this[row, column])];

    [MethodImpl(Lanes.Hot)]
    public Matrix SelectRows(IReadOnlyList<int> selected)
    {
        var result = new Matrix(selected.Count, Columns);
        for (int i = 0; i < selected.Count; i++)
        {
            Row(selected[i]).CopyTo(result.Row(i));
        }

        return result;
    }

    [MethodImpl(Lanes.Hot)]
    public Matrix SelectColumns(IReadOnlyList<int> selected)
    {
        int[] columns = [.. selected];
        var result = new Matrix(Rows, columns.Length);
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                result[i, j] = this[i, columns[j]];
            }
        }

        return result;
    }

    public Matrix Clone()
    {
        var copy = new Matrix(Rows, Columns);
        Values.CopyTo(copy.Values, 0);
        return copy;
    }

    [MethodImpl(Lanes.Hot)]
    public Matrix Transpose()
    {
        var result = new Matrix(Columns, Rows);
        for (int i = 0; i < Rows; i++)
        {
            for (int j = 0; j < Columns; j++)
            {
                result[j, i] = this[i, j];
            }
        }

        return result;
    }

    /// <summary>This · other, for few rows.</summary>
    [MethodImpl(Lanes.Hot)]
    public Matrix Times(Matrix other)
    {
        var product = new Matrix(Rows, other.Columns);
        for (int i = 0; i < Rows; i++)
        {
            Span<double> sum = product.Row(i);
            for (int k = 0; k < Columns; k++)
            {
                SpanMath.MultiplyAdd(other.Row(k), this[i, k], sum, sum);
            }
        }

        return product;
    }

    /// <summary>This · otherᵀ: the dot product of every row with every row of the other.</summary>
    public Matrix TimesTransposed(Matrix other) => RowProducts.Of(this, other);

    /// <summary>Thisᵀ · this.</summary>
    public Matrix Scatter()
    {
        Matrix transposed = Transpose();
        return transposed.TimesTransposed(transposed);
    }

    [MethodImpl(Lanes.Hot)]
    public double[] ColumnMeans()
    {
        double[] means = new double[Columns];
        for (int i = 0; i < Rows; i++)
        {
            SpanMath.Add(means, Row(i), means);
        }

        SpanMath.Divide(means, Rows, means);
        return means;
    }

    [MethodImpl(Lanes.Hot)]
    public Matrix MinusRow(ReadOnlySpan<double> row)
    {
        var result = new Matrix(Rows, Columns);
        for (int i = 0; i < Rows; i++)
        {
            SpanMath.Subtract(Row(i), row, result.Row(i));
        }

        return result;
    }

    /// <summary>The unbiased covariance of the columns.</summary>
    public Matrix Covariance() => MinusRow(ColumnMeans()).Scatter().Scale(1.0 / Math.Max(1, Rows - 1));

    /// <summary>Each column's sum of squares.</summary>
    public double[] SquaredColumns()
    {
        double[] sums = new double[Columns];
        for (int row = 0; row < Rows; row++)
        {
            SpanMath.MultiplyAdd(Row(row), Row(row), sums, sums);
        }

        return sums;
    }

    /// <summary>In single precision, with columns of unit length. One that is all but zero becomes zero.</summary>
    public Scratch UnitColumns(int stride)
    {
        var columns = new Scratch((long)Rows * stride);
        double[] scales = Array.ConvertAll(SquaredColumns(), sum => sum > 1e-18 ? 1 / Math.Sqrt(sum) : 0);
        double[] scaled = new double[Columns];
        for (int row = 0; row < Rows; row++)
        {
            SpanMath.Multiply(Row(row), scales, scaled);
            SpanMath.Convert(scaled, columns.Slice((long)row * stride, Columns));
        }

        return columns;
    }

    public double Trace() => Enumerable.Range(0, Rows).Sum(i => this[i, i]);

    /// <summary>Multiplies in place.</summary>
    public Matrix Scale(double factor)
    {
        SpanMath.Multiply(Values, factor, Values);
        return this;
    }

    /// <summary>Adds a multiple of another matrix in place.</summary>
    public Matrix Add(Matrix other, double factor = 1)
    {
        SpanMath.MultiplyAdd(other.Values, factor, Values, Values);
        return this;
    }

    /// <summary>Adds to the diagonal in place.</summary>
    [MethodImpl(Lanes.Hot)]
    public Matrix AddDiagonal(double value)
    {
        for (int i = 0; i < Rows; i++)
        {
            this[i, i] += value;
        }

        return this;
    }

    /// <summary>(1 − amount) · this + amount · trace / n · I, in place.</summary>
    public Matrix Shrink(double amount)
    {
        double mean = Trace() / Rows;
        return Scale(1 - amount).AddDiagonal(amount * mean);
    }
}
