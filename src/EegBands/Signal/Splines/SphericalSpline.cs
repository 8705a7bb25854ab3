namespace EegBands;

/// <summary>
/// The smoothest surface on a sphere through values at some sites (Perrin, Pernier, Bertrand and Echallier 1989). Its
/// value and its Laplacian anywhere are weighted sums of those values.
/// </summary>
internal sealed class SphericalSpline
{
    private const int Stiffness = 4;
    private const int LegendreTerms = 50;

    private const double HeadRadiusInCentimetres = 9.5;

    private static readonly double[] ValueSeries = Series(Stiffness);
    private static readonly double[] LaplacianSeries = Series(Stiffness - 1);

    private readonly ScalpPosition[] _sites;
    private readonly Cholesky _kernel;

    // G⁻¹·1, scaled to a sum of 1: the weights that give the surface's constant.
    private readonly double[] _constant;

    public SphericalSpline(ScalpPosition[] sites, double smoothing)
    {
        _sites = sites;
        Matrix kernel = Matrix.FromRows([.. sites.Select(site => KernelAt(site, ValueSeries))]);
        _kernel = new Cholesky(kernel.AddDiagonal(smoothing));
        _constant = _kernel.Solve([.. sites.Select(_ => 1.0)]);
        SpanMath.Divide(_constant, _constant.Sum(), _constant);
    }

    public double[] ValueAt(ScalpPosition place) => Weights(KernelAt(place, ValueSeries), sum: 1);

    /// <summary>The negative Laplacian, a square centimetre: positive where the potential peaks.</summary>
    public double[] LaplacianAt(ScalpPosition place)
    {
        double[] weights = Weights(KernelAt(place, LaplacianSeries), sum: 0);
        SpanMath.Divide(weights, HeadRadiusInCentimetres * HeadRadiusInCentimetres, weights);
        return weights;
    }

    /// <summary>(2n + 1) / (4π·(n·(n + 1))^m), from n = 1.</summary>
    private static double[] Series(int m) =>
        [.. Enumerable.Range(1, LegendreTerms).Select(n => ((2 * n) + 1) / (4 * Math.PI * Math.Pow(n * (n + 1), m)))];

    /// <summary>Σ series[n − 1]·Pₙ(x), by Bonnet's recursion.</summary>
    private static double Legendre(double x, double[] series)
    {
        double before = 1;
        double current = x;
        double sum = 0;
        for (int n = 1; n <= series.Length; n++)
        {
            sum += series[n - 1] * current;
            (before, current) = (current, ((((2 * n) + 1) * x * current) - (n * before)) / (n + 1));
        }

        return sum;
    }

    private double[] KernelAt(ScalpPosition place, double[] series) =>
        [.. _sites.Select(site => Legendre(Math.Clamp(site.Dot(place), -1, 1), series))];

    /// <summary>A constant passes through an interpolation whole, and has no Laplacian: hence the sum.</summary>
    private double[] Weights(double[] kernel, double sum)
    {
        double[] weights = _kernel.Solve(kernel);
        SpanMath.MultiplyAdd(_constant, sum - weights.Sum(), weights, weights);
        return weights;
    }
}
