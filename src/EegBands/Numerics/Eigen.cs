using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace EegBands;

/// <summary>Symmetric eigenproblems in double precision. Values ascend, and vectors are rows.</summary>
internal static class Eigen
{
    public static (double[] Values, Matrix Vectors) Symmetric(Matrix matrix)
    {
        int n = matrix.Rows;
        var decomposition = new DenseMatrix(n, n, matrix.Clone().Values).Evd(Symmetricity.Symmetric);
        var vectors = new Matrix(n, n);
        decomposition.EigenVectors.ToColumnMajorArray().CopyTo(vectors.Values, 0);
        for (int i = 0; i < n; i++)
        {
            // The sign of an eigenvector is arbitrary: fix it, so that results do not depend on the solver.
            Span<double> row = vectors.Row(i);
            SpanMath.Multiply(row, SpanMath.MaxMagnitude(row) < 0 ? -1 : 1, row);
        }

        return ([.. decomposition.EigenValues.Select(value => value.Real)], vectors);
    }

    /// <summary>A·v = λ·B·v for a positive definite B, with vᵀ·B·v = 1.</summary>
    public static (double[] Values, Matrix Vectors) Generalized(Matrix a, Matrix b)
    {
        Matrix whitener = new Cholesky(b).Whitener();
        Matrix whitened = whitener.TimesTransposed(a).TimesTransposed(whitener);
        (double[] values, Matrix vectors) = Symmetric(whitened.Add(whitened.Transpose()).Scale(0.5));
        return (values, vectors.TimesTransposed(whitener.Transpose()));
    }
}
