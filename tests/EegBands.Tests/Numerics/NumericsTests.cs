using MathNet.Numerics.LinearAlgebra.Double;

namespace EegBands.Tests;

public class NumericsTests
{
    [Fact]
    public void Cholesky_agrees_with_MathNet()
    {
        Matrix covariance = Make.Gaussians(30, 7).Covariance();
        var reference = new DenseMatrix(7, 7, covariance.Values);
        double[] b = Make.Gaussians(1, 7, 1).Values;

        var factor = new Cholesky(covariance);

        Expect.Close(reference.Solve(new DenseVector(b)), factor.Solve(b), 1e-9);
        Assert.Equal(Math.Log(reference.Determinant()), factor.LogDeterminant, 9);
        Expect.Close(reference.Inverse().ToRowMajorArray(), factor.Whitener().Scatter().Values, 1e-9);
    }

    [Fact]
    public void Generalized_eigenvectors_diagonalize_both_matrices()
    {
        Matrix a = Make.Gaussians(30, 5).Covariance(),
            b = Make.Gaussians(30, 5, 1).Covariance();

        (double[] values, Matrix v) = Eigen.Generalized(a, b);

        Expect.Close(
            Matrix.Create(5, 5, (i, j) => i == j ? values[i] : 0).Values,
            v.TimesTransposed(a).TimesTransposed(v).Values,
            0,
            1e-9
        );
        Expect.Close(new Matrix(5, 5).AddDiagonal(1).Values, v.TimesTransposed(b).TimesTransposed(v).Values, 0, 1e-9);
        Assert.Equal(values.Order(), values);
    }

    [Fact]
    public void Holm_steps_down_and_never_falls() =>
        Expect.Close([0.03, 0.06, 0.06], Significance.Holm([0.01, 0.04, 0.03]), 1e-12);

    [Fact]
    public void The_binomial_tail_counts_the_observed_value() =>
        Assert.Equal(56 / 1024.0, Significance.BinomialTail(8, 10, 0.5), 12);

    [Fact]
    public void Nested_loops_keep_to_the_thread_limit()
    {
        var work = new WorkContext(threads: 3);
        var gate = new Lock();
        int running = 0,
            most = 0;

        work.For(4, _ => work.For(4, _ =>
            {
                lock (gate)
                {
                    most = Math.Max(most, ++running);
                }

                Thread.Sleep(5);
                lock (gate)
                {
                    running--;
                }
            }));

        Assert.InRange(most, 1, 3);
    }
}
