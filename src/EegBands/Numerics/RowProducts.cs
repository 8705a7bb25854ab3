using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// The dot products of the rows of two matrices, in register tiles of two rows by four. Every product is summed in
/// the same order, so none depends on its neighbours.
/// </summary>
internal static unsafe class RowProducts
{
    private const int TileRows = 2;
    private const int TileColumns = 4;

    [MethodImpl(Lanes.Hot)]
    public static Matrix Of(Matrix left, Matrix right)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(right.Columns, left.Columns);
        var result = new Matrix(left.Rows, right.Rows);
        bool isSymmetric = ReferenceEquals(left, right);
        double* tile = stackalloc double[TileRows * TileColumns];
        for (int j = 0; j < right.Rows; j += TileColumns)
        {
            for (int i = isSymmetric ? j : 0; i < left.Rows; i += TileRows)
            {
                Tile(left, i, right, j, tile);
                for (int row = i; row < Math.Min(left.Rows, i + TileRows); row++)
                {
                    for (int column = j; column < Math.Min(right.Rows, j + TileColumns); column++)
                    {
                        result[row, column] = tile[((row - i) * TileColumns) + column - j];
                        if (isSymmetric)
                        {
                            result[column, row] = result[row, column];
                        }
                    }
                }
            }
        }

        return result;
    }

    /// <summary>At the edges, the last row stands in for those beyond it.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Tile(Matrix left, int i, Matrix right, int j, double* tile)
    {
        nint depth = left.Columns;
        fixed (double* a = left.Values)
        fixed (double* b = right.Values)
        {
            double* a0 = a + (i * depth);
            double* a1 = a + (Math.Min(i + 1, left.Rows - 1) * depth);
            double* b0 = b + (j * depth);
            double* b1 = b + (Math.Min(j + 1, right.Rows - 1) * depth);
            double* b2 = b + (Math.Min(j + 2, right.Rows - 1) * depth);
            double* b3 = b + (Math.Min(j + 3, right.Rows - 1) * depth);
            Vector<double> c00 = default;
            Vector<double> c01 = default;
            Vector<double> c02 = default;
            Vector<double> c03 = default;
            Vector<double> c10 = default;
            Vector<double> c11 = default;
            Vector<double> c12 = default;
            Vector<double> c13 = default;
            nint k = 0;
            for (; k + Vector<double>.Count <= depth; k += Vector<double>.Count)
            {
                Vector<double> x0 = Vector.Load(a0 + k);
                Vector<double> x1 = Vector.Load(a1 + k);
                Vector<double> y = Vector.Load(b0 + k);
                c00 = Vector.MultiplyAddEstimate(x0, y, c00);
                c10 = Vector.MultiplyAddEstimate(x1, y, c10);
                y = Vector.Load(b1 + k);
                c01 = Vector.MultiplyAddEstimate(x0, y, c01);
                c11 = Vector.MultiplyAddEstimate(x1, y, c11);
                y = Vector.Load(b2 + k);
                c02 = Vector.MultiplyAddEstimate(x0, y, c02);
                c12 = Vector.MultiplyAddEstimate(x1, y, c12);
                y = Vector.Load(b3 + k);
                c03 = Vector.MultiplyAddEstimate(x0, y, c03);
                c13 = Vector.MultiplyAddEstimate(x1, y, c13);
            }

            tile[0] = Finish(c00, a0, b0, k, depth);
            tile[1] = Finish(c01, a0, b1, k, depth);
            tile[2] = Finish(c02, a0, b2, k, depth);
            tile[3] = Finish(c03, a0, b3, k, depth);
            tile[4] = Finish(c10, a1, b0, k, depth);
            tile[5] = Finish(c11, a1, b1, k, depth);
            tile[6] = Finish(c12, a1, b2, k, depth);
            tile[7] = Finish(c13, a1, b3, k, depth);
        }
    }

    /// <summary>Adds the elements that filled no vector.</summary>
    [MethodImpl(Lanes.Inline)]
    private static double Finish(Vector<double> sums, double* a, double* b, nint from, nint depth)
    {
        double sum = Vector.Sum(sums);
        for (nint k = from; k < depth; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }
}
