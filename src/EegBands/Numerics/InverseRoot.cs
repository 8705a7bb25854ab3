using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// The symmetric inverse square root of a positive definite matrix, by the coupled iteration of Newton and Schulz:
/// T = α·(3·I − α²·Z·Y) / 2, Y ← Y·T, Z ← T·Z. It is all matrix products, and so far faster than a decomposition.
/// The factor α stretches the roots of the eigenvalues of Z·Y so that the smallest rises fastest.
/// </summary>
internal static unsafe class InverseRoot
{
    // Any larger, and the largest eigenvalue would be folded back so near to zero that it lost its digits.
    private const double LargestStretch = 1.6;
    private const double Tolerance = 1e-6;

    /// <param name="matrix">The matrix.</param>
    /// <param name="floor">A positive number that no eigenvalue is below.</param>
    [MethodImpl(Lanes.Hot)]
    public static Matrix Of(Matrix matrix, double floor)
    {
        int size = matrix.Rows;
        int stride = Lanes.RoundUp(size);
        int length = size * stride;
        var shape = new ProductShape(size, stride, size);
        using var memory = new Scratch(4L * length);
        float* root = memory.Pointer;
        float* inverse = root + length;
        float* step = inverse + length;
        float* spare = step + length;

        // The iteration needs every eigenvalue to be 1 or less, and the Frobenius norm is no smaller than any.
        double scale = SpanMath.Norm(matrix.Values);
        for (int i = 0; i < size; i++)
        {
            inverse[(i * stride) + i] = 1;
            for (int j = 0; j < size; j++)
            {
                root[(i * stride) + j] = (float)(matrix[i, j] / scale);
            }
        }

        // The root of the smallest eigenvalue of Z·Y, which must reach 1.
        double least = Math.Sqrt(floor / scale);
        while (least < 1 - Tolerance)
        {
            double stretch = Math.Min(LargestStretch, Math.Sqrt(3 / (1 + least + (least * least))));
            least = stretch * least * (3 - Math.Pow(stretch * least, 2)) / 2;
            MatrixProduct.Multiply(new(inverse, stride, 1), root, step, shape);
            ToStep(new Span<float>(step, length), size, stride, stretch);

            MatrixProduct.Multiply(new(root, stride, 1), step, spare, shape);
            new Span<float>(spare, length).CopyTo(new Span<float>(root, length));
            MatrixProduct.Multiply(new(step, stride, 1), inverse, spare, shape);
            new Span<float>(spare, length).CopyTo(new Span<float>(inverse, length));
        }

        var result = new Matrix(size, size);
        for (int i = 0; i < size; i++)
        {
            SpanMath.Convert(new ReadOnlySpan<float>(inverse + (i * stride), size), result.Row(i));
        }

        return result.Scale(1 / Math.Sqrt(scale));
    }

    /// <summary>Turns Z·Y into T in place.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void ToStep(Span<float> product, int size, int stride, double stretch)
    {
        SpanMath.Multiply(product, (float)(-Math.Pow(stretch, 3) / 2), product);
        for (int i = 0; i < size; i++)
        {
            product[(i * stride) + i] += (float)(1.5 * stretch);
        }
    }
}
