using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EegBands;

/// <summary>
/// The factor L of a covariance matrix L·Lᵀ. It runs thousands of times in a mixture fit, hence not MathNet's.
/// </summary>
internal sealed class Cholesky
{
    private const double SmallestRelativePivot = 1e-12;
    private const double PivotWithoutVariance = 1e-24;

    // Rows are solved four at a time, so that the factor is read a quarter as often.
    private const int Together = 4;

    private readonly Matrix _lower;

    /// <summary>
    /// Reads the lower triangle. A pivot lost to rounding is floored, so a singular matrix gives finite results.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public Cholesky(Matrix covariance)
    {
        int n = covariance.Rows;
        _lower = new Matrix(n, n);
        for (int top = 0; top < n; top += Together)
        {
            int rows = Math.Min(Together, n - top);
            for (int j = 0; j < top; j++)
            {
                Vector256<double> dots = Dots(_lower, top, 0, _lower.Row(j)[..j]);
                double scale = 1 / _lower[j, j];
                for (int k = 0; k < rows; k++)
                {
                    _lower[top + k, j] = (covariance[top + k, j] - dots[k]) * scale;
                }
            }

            for (int i = top; i < top + rows; i++)
            {
                FinishRow(covariance, i, top);
            }
        }
    }

    public double LogDeterminant => 2 * Enumerable.Range(0, _lower.Rows).Sum(i => Math.Log(_lower[i, i]));

    /// <summary>L⁻¹·b, whose squared length is the Mahalanobis distance.</summary>
    public double[] Whiten(ReadOnlySpan<double> b)
    {
        double[] x = b.ToArray();
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = (x[i] - SpanMath.Dot(_lower.Row(i)[..i], x.AsSpan(0, i))) / _lower[i, i];
        }

        return x;
    }

    /// <summary>(L·Lᵀ)⁻¹·b.</summary>
    public double[] Solve(ReadOnlySpan<double> b)
    {
        double[] x = Whiten(b);
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= _lower[i, i];
            SpanMath.MultiplyAdd(_lower.Row(i)[..i], -x[i], x.AsSpan(0, i), x.AsSpan(0, i));
        }

        return x;
    }

    /// <summary>L⁻¹, lower triangular.</summary>
    public Matrix Whitener() => Roots().Transpose();

    /// <summary>L⁻ᵀ, whose product with its own transpose is the inverse.</summary>
    [MethodImpl(Lanes.Hot)]
    public Matrix Roots()
    {
        int n = _lower.Rows;
        var columns = new Matrix(n, n);
        for (int top = 0; top < n; top += Together)
        {
            int rows = Math.Min(Together, n - top);
            for (int i = top; i < n; i++)
            {
                Vector256<double> dots = Dots(columns, top, top, _lower.Row(i)[top..i]);
                double scale = 1 / _lower[i, i];
                for (int k = 0; k < rows && top + k <= i; k++)
                {
                    columns[top + k, i] = top + k == i ? scale : -dots[k] * scale;
                }
            }
        }

        return columns;
    }

    /// <summary>Four rows from a column on, each times the values. Rows past the last repeat it.</summary>
    [MethodImpl(Lanes.Hot)]
    private static unsafe Vector256<double> Dots(Matrix matrix, int top, int column, ReadOnlySpan<double> values)
    {
        fixed (
            double* start = matrix.Values,
                x = values
        )
        {
            int last = matrix.Rows - 1;
            double* a = start + ((nint)top * matrix.Columns) + column;
            double* b = top + 1 <= last ? a + matrix.Columns : a;
            double* c = top + 2 <= last ? b + matrix.Columns : b;
            double* d = top + 3 <= last ? c + matrix.Columns : c;
            Vector<double> ofA = default;
            Vector<double> ofB = default;
            Vector<double> ofC = default;
            Vector<double> ofD = default;
            int i = 0;
            for (; i + Vector<double>.Count <= values.Length; i += Vector<double>.Count)
            {
                Vector<double> some = Vector.Load(x + i);
                ofA = Vector.MultiplyAddEstimate(Vector.Load(a + i), some, ofA);
                ofB = Vector.MultiplyAddEstimate(Vector.Load(b + i), some, ofB);
                ofC = Vector.MultiplyAddEstimate(Vector.Load(c + i), some, ofC);
                ofD = Vector.MultiplyAddEstimate(Vector.Load(d + i), some, ofD);
            }

            var dots = Vector256.Create(Vector.Sum(ofA), Vector.Sum(ofB), Vector.Sum(ofC), Vector.Sum(ofD));
            for (; i < values.Length; i++)
            {
                dots += Vector256.Create(a[i], b[i], c[i], d[i]) * x[i];
            }

            return dots;
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void FinishRow(Matrix covariance, int i, int firstColumn)
    {
        Span<double> row = _lower.Row(i);
        for (int j = firstColumn; j < i; j++)
        {
            row[j] = (covariance[i, j] - SpanMath.Dot(row[..j], _lower.Row(j)[..j])) / _lower[j, j];
        }

        double pivot = covariance[i, i] - SpanMath.SumOfSquares(row[..i]);
        double floor = covariance[i, i] > 0 ? SmallestRelativePivot * covariance[i, i] : PivotWithoutVariance;
        row[i] = Math.Sqrt(Math.Max(pivot, floor));
    }
}
