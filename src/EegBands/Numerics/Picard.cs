using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra.Double;

namespace EegBands;

/// <summary>
/// Independent component analysis by maximum likelihood, with the solver known as Picard: L-BFGS
/// on relative changes of the unmixing matrix, preconditioned by the Hessian that independent sources would have. As in
/// extended Infomax, each source has either a peaked or a flat density.
/// </summary>
internal sealed class Picard
{
    private const int MostIterations = 200;
    private const int StepsRemembered = 7;
    private const int MostHalvings = 8;
    private const double LeastCurvature = 0.01;

    // The gradient's sampling error is 1/√samples, and a tenth of that is close enough.
    private const double ToleranceInErrors = 0.1;

    // A source's density changes only on evidence of about one standard error, or a Gaussian would flip for ever.
    private const double DoubtInErrors = 0.25;

    private readonly SourceLikelihood _likelihood;
    private readonly WorkContext _work;
    private readonly bool[] _isFlat;
    private readonly List<(Matrix Step, Matrix GradientChange)> _history = [];
    private Matrix _unmixing;
    private SourceMoments _moments;

    private Picard(SourceLikelihood likelihood, WorkContext work)
    {
        _likelihood = likelihood;
        _work = work;
        _isFlat = new bool[likelihood.Size];
        _unmixing = RandomRotation(likelihood.Size, work.Seed);
        _moments = likelihood.Measure(_unmixing, _isFlat, work);
    }

    private int Size => _isFlat.Length;

    private double SamplingError => 1 / Math.Sqrt(_likelihood.SampleCount);

    /// <summary>The matrix whose rows give the sources from signals that are white.</summary>
    public static Matrix Unmix(float[][] white, WorkContext work)
    {
        using var likelihood = new SourceLikelihood(white);
        using WorkProgress progress = work.Begin("Finding independent components", MostIterations);
        var solver = new Picard(likelihood, work);
        for (int iteration = 0; iteration < MostIterations && solver.Improve(); iteration++)
        {
            progress.Advance();
        }

        return solver._unmixing;
    }

    private static Matrix RandomRotation(int size, int seed)
    {
        Random random = SeededRandom.Create(seed, RandomUse.UnmixingStart);
        Matrix draws = Matrix.Create(size, size, (_, _) => random.NextGaussian());
        return Eigen.Symmetric(draws.Add(draws.Transpose())).Vectors;
    }

    private static double Dot(Matrix a, Matrix b) => SpanMath.Dot<double>(a.Values, b.Values);

    private static double LogDeterminant(Matrix matrix) =>
        Math.Log(Math.Abs(new DenseMatrix(matrix.Rows, matrix.Columns, matrix.Values).Determinant()));

    /// <summary>One iteration. False once there is nothing left to gain.</summary>
    private bool Improve()
    {
        // 1. Give each source the density that suits it.
        ChooseDensities();

        // 2. Stop when the relative gradient, E[ψ(y)·yᵀ] − I, is lost in its sampling error.
        if (Math.Abs(SpanMath.MaxMagnitude(_moments.Gradient.Values)) < ToleranceInErrors * SamplingError)
        {
            return false;
        }

        // 3. Go along the L-BFGS direction. If that gains nothing, forget the history and try once more.
        if (TryStep(Direction()))
        {
            return true;
        }

        _history.Clear();
        return TryStep(Direction());
    }

    private void ChooseDensities()
    {
        bool IsMismatched(int source) =>
            (_isFlat[source] ? 1 : -1) * _moments.Peakedness[source] > DoubtInErrors * SamplingError;
        int[] mismatched = [.. Enumerable.Range(0, Size).Where(IsMismatched)];
        if (mismatched.Length == 0)
        {
            return;
        }

        Array.ForEach(mismatched, source => _isFlat[source] = !_isFlat[source]);
        _moments = _likelihood.Measure(_unmixing, _isFlat, _work);
        _history.Clear();
    }

    /// <summary>The two loops of L-BFGS, with the preconditioner between them.</summary>
    private Matrix Direction()
    {
        Matrix direction = _moments.Gradient.Clone();
        double[] shares = new double[_history.Count];
        for (int i = _history.Count - 1; i >= 0; i--)
        {
            (Matrix step, Matrix change) = _history[i];
            shares[i] = Dot(step, direction) / Dot(step, change);
            direction.Add(change, -shares[i]);
        }

        direction = Precondition(direction);
        for (int i = 0; i < _history.Count; i++)
        {
            (Matrix step, Matrix change) = _history[i];
            direction.Add(step, shares[i] - (Dot(change, direction) / Dot(step, change)));
        }

        return direction.Scale(-1);
    }

    /// <summary>The Hessian couples only (i, j) with (j, i), in a block [a 1; 1 b] that is kept positive.</summary>
    [MethodImpl(Lanes.Hot)]
    private Matrix Precondition(Matrix gradient)
    {
        var solved = new Matrix(Size, Size);
        for (int i = 0; i < Size; i++)
        {
            solved[i, i] = gradient[i, i] / _moments.OwnCurvatures[i];
            for (int j = 0; j < i; j++)
            {
                double a = _moments.Slopes[i] * _moments.Variances[j];
                double b = _moments.Slopes[j] * _moments.Variances[i];
                double smallest = (a + b - Math.Sqrt(((a - b) * (a - b)) + 4)) / 2;
                double lift = Math.Max(0, LeastCurvature - smallest);
                (a, b) = (a + lift, b + lift);
                solved[i, j] = ((b * gradient[i, j]) - gradient[j, i]) / ((a * b) - 1);
                solved[j, i] = ((a * gradient[j, i]) - gradient[i, j]) / ((a * b) - 1);
            }
        }

        return solved;
    }

    /// <summary>W ← (I + step)·W, with the step halved until the likelihood rises.</summary>
    private bool TryStep(Matrix step)
    {
        for (int halving = 0; halving <= MostHalvings; halving++, step.Scale(0.5))
        {
            Matrix change = step.Clone().AddDiagonal(1);
            Matrix unmixing = change.Times(_unmixing);
            SourceMoments moments = _likelihood.Measure(unmixing, _isFlat, _work);
            if (moments.Cost - LogDeterminant(change) < _moments.Cost)
            {
                Remember(step, moments.Gradient.Clone().Add(_moments.Gradient, -1));
                (_unmixing, _moments) = (unmixing, moments);
                return true;
            }
        }

        return false;
    }

    private void Remember(Matrix step, Matrix gradientChange)
    {
        // A step along which the cost curves down would turn the next direction uphill.
        if (Dot(step, gradientChange) > 0)
        {
            _history.Add((step, gradientChange));
        }

        if (_history.Count > StepsRemembered)
        {
            _history.RemoveAt(0);
        }
    }
}
