using System.Numerics.Tensors;

namespace EegBands;

/// <summary>Gives each column zero mean and unit variance. A constant column is only centred.</summary>
internal sealed record Standardizer(double[] Means, double[] Scales)
{
    public static Standardizer Fit(Matrix rows)
    {
        double[] means = rows.ColumnMeans();
        Matrix squares = rows.MinusRow(means);
        TensorPrimitives.Multiply<double>(squares.Values, squares.Values, squares.Values);
        double[] deviations = [.. squares.ColumnMeans().Select(Math.Sqrt)];
        return new Standardizer(means, [.. deviations.Select((sd, j) => sd > 1e-10 * Math.Abs(means[j]) ? sd : 1)]);
    }

    public Matrix Apply(Matrix rows)
    {
        Matrix result = rows.MinusRow(Means);
        for (int i = 0; i < result.Rows; i++)
        {
            TensorPrimitives.Divide(result.Row(i), Scales, result.Row(i));
        }

        return result;
    }
}
