using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DenseMatrix = MathNet.Numerics.LinearAlgebra.Double.DenseMatrix;

namespace EegBands;

/// <summary>
/// Least squares for some people and many outcomes at once. Standard errors come from each person's own residual (HC2),
/// so they hold where variances differ. For two groups without covariates, that is Welch's test.
/// </summary>
internal sealed class LeastSquares
{
    public const int LeastFreedom = 2;
    private const double Negligible = 1e-9;

    // Keeps an empty lane at 0.
    private const float LeastVariance = 1e-30f;

    // Orthonormal columns: first those of the constant and the covariates, and then those of the tested variable.
    private readonly List<double[]> _basis;
    private readonly List<double[]> _nuisance;

    // For each contrast: its estimate's weight on each column of the basis, and its variance's on each squared
    // residual.
    private readonly double[][] _loadings;
    private readonly double[][] _weights;

    private LeastSquares(List<double[]> nuisance, List<double[]> basis, double[][] estimators, double[] leverages)
    {
        _nuisance = nuisance;
        _basis = basis;
        _loadings = [.. estimators.Select(estimator => basis.Select(column => Dot(column, estimator)).ToArray())];
        _weights =
        [
            .. estimators.Select(estimator =>
                estimator.Zip(leverages, (a, h) => h < 1 - Negligible ? a * a / (1 - h) : 0).ToArray()
            ),
        ];
        Freedoms = [.. _weights.Select(FreedomOf)];
    }

    /// <summary>For each contrast, by Satterthwaite's rule as Bell and McCaffrey apply it.</summary>
    public int[] Freedoms { get; }

    /// <summary>Null if these people are too few to estimate every contrast and its error.</summary>
    public static LeastSquares? Fit(Predictors predictors, (int Later, int Earlier)[] contrasts, int[] people)
    {
        List<double[]> nuisance = Basis([.. predictors.Nuisance(people)]);
        double[][] tested =
        [
            .. predictors.By.Columns.Select(column =>
                Without(Array.ConvertAll(people, person => column[person]), nuisance)
            ),
        ];
        List<double[]> basis = Basis([.. nuisance, .. tested]);
        if (basis.Count < nuisance.Count + tested.Length || people.Length < basis.Count + LeastFreedom)
        {
            return null;
        }

        // Row g − 1 of (XᵀX)⁻¹Xᵀ gives group g less the first.
        var columns = DenseMatrix.OfColumnArrays(tested);
        double[][] levels =
        [
            new double[people.Length],
            .. columns.TransposeThisAndMultiply(columns).Solve(columns.Transpose()).ToRowArrays(),
        ];
        double[][] estimators =
        [
            .. contrasts.Select(pair => levels[pair.Later].Zip(levels[pair.Earlier], (a, b) => a - b).ToArray()),
        ];
        double[] leverages = [.. people.Select((_, i) => basis.Sum(column => column[i] * column[i]))];
        bool restsOnOne = estimators.Any(estimator =>
            estimator.Zip(leverages).Any(pair => pair.Second > 1 - Negligible && Math.Abs(pair.First) > Negligible)
        );
        return restsOnOne ? null : new LeastSquares(nuisance, basis, estimators, leverages);
    }

    /// <summary>By Gram and Schmidt. A column that the earlier ones explain is dropped.</summary>
    public static List<double[]> Basis(double[][] columns)
    {
        List<double[]> basis = [];
        foreach (double[] column in columns)
        {
            double[] rest = Without(Without(column, basis), basis);
            double length = Math.Sqrt(Dot(rest, rest));
            if (length > Negligible * Math.Max(1, Math.Sqrt(Dot(column, column))))
            {
                basis.Add(Array.ConvertAll(rest, value => value / length));
            }
        }

        return basis;
    }

    /// <summary>What orthonormal columns leave unexplained.</summary>
    public static double[] Without(double[] values, List<double[]> basis)
    {
        double[] rest = [.. values];
        foreach (double[] column in basis)
        {
            SpanMath.MultiplyAdd(column, -Dot(column, rest), rest, rest);
        }

        return rest;
    }

    /// <summary>What the constant and the covariates leave unexplained.</summary>
    public double[] Residuals(double[] values) => Without(values, _nuisance);

    /// <summary>One outcome's estimate of each contrast.</summary>
    public Estimate[] Estimates(double[] values)
    {
        double[] residuals = Without(values, _basis);
        double[] projections = [.. _basis.Select(column => Dot(column, values))];
        double Error(double[] weights) =>
            Math.Sqrt(weights.Zip(residuals, (weight, residual) => weight * residual * residual).Sum());
        return
        [
            .. _weights.Select(
                (weights, contrast) =>
                    new Estimate(
                        Dot(_loadings[contrast], projections),
                        values.Length,
                        Error(weights),
                        Freedoms[contrast]
                    )
            ),
        ];
    }

    /// <summary>
    /// The largest size of t when the residuals change places or signs, as Freedman and Lane have it.
    /// </summary>
    /// <param name="blocks">The <see cref="Residuals"/>.</param>
    /// <param name="places">Whose place each person's residual takes.</param>
    /// <param name="signs">And with which sign.</param>
    [MethodImpl(Lanes.Hot)]
    public double LargestT(ResidualBlock[] blocks, int[] places, double[] signs)
    {
        float[][] basis = [.. _basis.Select(column => Moved(column, places, signs))];
        float[][] weights = [.. _weights.Select(own => Moved(own, places, null))];
        var projections = new Vector<float>[basis.Length];
        var rest = new Vector<float>[places.Length];
        Vector<float> largest = default;
        foreach (ResidualBlock block in blocks)
        {
            block.MoveTo(places, rest);
            for (int k = 0; k < basis.Length; k++)
            {
                projections[k] = TakeOut(basis[k], rest);
            }

            for (int contrast = 0; contrast < weights.Length; contrast++)
            {
                Vector<float> estimate = default;
                for (int k = 0; k < basis.Length; k++)
                {
                    estimate += projections[k] * (float)_loadings[contrast][k];
                }

                Vector<float> variance = WeightedSquares(weights[contrast], rest) + new Vector<float>(LeastVariance);
                largest = Vector.MaxNative(largest, estimate * estimate / variance);
            }
        }

        return Math.Sqrt(
            SpanMath.Max(MemoryMarshal.Cast<Vector<float>, float>(new ReadOnlySpan<Vector<float>>(in largest)))
        );
    }

    private static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    [MethodImpl(Lanes.Hot)]
    private static float[] Moved(double[] values, int[] places, double[]? signs)
    {
        float[] moved = new float[places.Length];
        for (int i = 0; i < moved.Length; i++)
        {
            moved[i] = (float)(values[places[i]] * (signs?[i] ?? 1));
        }

        return moved;
    }

    /// <summary>Projects on a column of unit length, and takes that part off.</summary>
    [MethodImpl(Lanes.Hot)]
    private static Vector<float> TakeOut(float[] column, Vector<float>[] rest)
    {
        // Two sums, so that each addition need not wait for the last.
        Vector<float> even = default;
        Vector<float> odd = default;
        int i = 0;
        for (; i + 1 < rest.Length; i += 2)
        {
            even += rest[i] * column[i];
            odd += rest[i + 1] * column[i + 1];
        }

        Vector<float> projection = even + odd + (i < rest.Length ? rest[i] * column[i] : default);
        for (i = 0; i < rest.Length; i++)
        {
            rest[i] -= projection * column[i];
        }

        return projection;
    }

    [MethodImpl(Lanes.Hot)]
    private static Vector<float> WeightedSquares(float[] weights, Vector<float>[] rest)
    {
        Vector<float> sum = default;
        for (int i = 0; i < rest.Length; i++)
        {
            sum += rest[i] * rest[i] * weights[i];
        }

        return sum;
    }

    /// <summary>(Σ wᵢ Mᵢᵢ)² / Σ wᵢ wⱼ Mᵢⱼ², where M makes residuals.</summary>
    private int FreedomOf(double[] weights)
    {
        double trace = 0;
        double squares = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            double[] row = new double[weights.Length];
            row[i] = 1;
            _basis.ForEach(column => SpanMath.MultiplyAdd(column, -column[i], row, row));
            trace += weights[i] * row[i];
            SpanMath.Multiply(row, row, row);
            squares += weights[i] * Dot(weights, row);
        }

        return Math.Max(1, (int)Math.Round(trace * trace / squares));
    }
}
