using MathNet.Numerics.Distributions;

namespace EegBands;

/// <summary>How large an effect a test would show four times in five, and how many units would halve that.</summary>
internal sealed record Sensitivity(double Effect, int UnitsToHalve)
{
    // The normal quantile of 0.8.
    public const double FourInFive = 0.841621;
    private const int MostUnits = 1 << 24;

    /// <summary>Of a t-test.</summary>
    /// <param name="estimate">Its standard error, units and degrees of freedom count; its value does not.</param>
    /// <param name="critical">The t beyond which the test is significant, with any correction.</param>
    public static Sensitivity OfMean(Estimate estimate, double critical)
    {
        double level = StudentT.CDF(0, 1, estimate.Freedom, -critical);
        double EffectWith(int units)
        {
            double growth = units / (double)estimate.Units;
            double freedom = (growth * (estimate.Freedom + 1)) - 1;
            double t = -StudentT.InvCDF(0, 1, freedom, level);

            // The noncentral t distribution, as in Abramowitz and Stegun, 26.7.10.
            double errors = (t * (1 - (1 / (4 * freedom)))) + (FourInFive * Math.Sqrt(1 + (t * t / (2 * freedom))));
            return errors * estimate.Error / Math.Sqrt(growth);
        }

        return Of(EffectWith, estimate.Units);
    }

    /// <param name="effectWith">The effect that so many units would show. It falls as they grow.</param>
    /// <param name="units">How many there are.</param>
    public static Sensitivity Of(Func<int, double> effectWith, int units)
    {
        double effect = effectWith(units);
        int tooFew = units;
        int enough = 2 * units;
        while (enough < MostUnits && effectWith(enough) > effect / 2)
        {
            (tooFew, enough) = (enough, 2 * enough);
        }

        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = effectWith(middle) > effect / 2 ? (middle, enough) : (tooFew, middle);
        }

        return new Sensitivity(effect, enough);
    }
}
