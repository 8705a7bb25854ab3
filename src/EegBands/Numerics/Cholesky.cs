using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// The factor L of a covariance matrix L·Lᵀ. It runs thousands of times in a mixture fit, hence not MathNet's.
/// </summary>
internal sealed class Cholesky
{
    private const double SmallestRelativePivot = 1e-12;
    private const double PivotWithoutVariance = 1e-24;

    private readonly Matrix _lower;

    /// <summary>
    /// Reads the lower triangle. A pivot lost to rounding is floored, so a singular matrix gives finite results.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public Cholesky(Matrix covariance)
    {
        int n = covariance.Rows;
        _lower = new Matrix(n, n);
        for (int i = 0; i < n; i++)
        {
            Span<double> row = _lower.Row(i);
            for (int j = 0; j < i; j++)
            {
                row[j] = (covariance[i, j] - SpanMath.Dot(row[..j], _lower.Row(j)[..j])) / _lower[j, j];
            }

            double pivot = covariance[i, i] - SpanMath.SumOfSquares(row[..i]);
            double floor = covariance[i, i] > 0 ? SmallestRelativePivot * covariance[i, i] : PivotWithoutVariance;
            row[i] = Math.Sqrt(Math.Max(pivot, floor));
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
        for (int j = 0; j < n; j++)
        {
            Span<double> x = columns.Row(j);
            x[j] = 1 / _lower[j, j];
            for (int i = j + 1; i < n; i++)
            {
                x[i] = -SpanMath.Dot(_lower.Row(i)[j..i], x[j..i]) / _lower[i, i];
            }
        }

        return columns;
    }
}
