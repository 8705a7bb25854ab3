using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace EegBands;

/// <summary>A method against chance, with the person as the unit.</summary>
internal sealed class CohortChance
{
    private readonly SubjectScore[] _scores;
    private readonly Estimate _lead;

    private CohortChance(SubjectScore[] scores)
    {
        _scores = scores;
        _lead = Estimate.OfMean([.. scores.Select(score => score.Accuracy - score.Chance!.Value)]);
    }

    /// <summary>
    /// The people's mean must lie above chance, and their own tests must agree. The second alone would show only that
    /// someone has an effect; the first alone would trust a few people who are alike by luck.
    /// </summary>
    public double PValue => _lead.Value > 0 ? Math.Max(OverPeople(), ByOwnTests()) : 1;

    /// <summary>Null if a row came without its chance.</summary>
    public static CohortChance? Of(SubjectScore[] scores) =>
        scores.All(score => score.Chance is not null) ? new CohortChance(scores) : null;

    /// <summary>
    /// Clopper and Pearson's 95 % interval for the share of people in whom a method works. The lower end allows for
    /// the one in twenty who pass by luck.
    /// </summary>
    public static (double Lower, double Upper) ShareInterval(int responders, int people)
    {
        double lower = responders == 0 ? 0 : Beta.InvCDF(responders, people - responders + 1, 0.025);
        double upper = responders == people ? 1 : Beta.InvCDF(responders + 1, people - responders, 0.975);
        return (Math.Max(0, (lower - Verdicts.Alpha) / (1 - Verdicts.Alpha)), upper);
    }

    /// <summary>The mean lead over chance that the test would show, at a one-sided level.</summary>
    public Sensitivity? SensitivityAt(double level) =>
        _lead.HasError ? Sensitivity.OfMean(_lead, -StudentT.InvCDF(0, 1, _lead.Freedom, level)) : null;

    private double OverPeople()
    {
        if (_lead.Statistic is { } t)
        {
            return StudentT.CDF(0, 1, _lead.Freedom, -t);
        }

        // Two or more people with the very same lead, as when all score 100 %.
        return _lead.Freedom > 0 ? 0 : 1;
    }

    /// <summary>Fisher's combination of the subjects' p-values, which know each subject's design.</summary>
    private double ByOwnTests()
    {
        if (_scores.Any(score => score.PValue is null))
        {
            double[] accuracies = [.. _scores.Select(score => score.Accuracy)];
            return Significance.Wilcoxon(accuracies, [.. _scores.Select(score => score.Chance!.Value)]).PValue / 2;
        }

        double surprise = -_scores.Sum(score => Math.Log(Math.Clamp(score.PValue!.Value, double.Epsilon, 1)));
        return surprise > 0 ? SpecialFunctions.GammaUpperRegularized(_scores.Length, surprise) : 1;
    }
}
