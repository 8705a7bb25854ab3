namespace EegBands;

/// <summary>One person's trials, as the units of a profile.</summary>
internal sealed class PersonSource(TrialSet trials, ExperimentDesign design, ProfileGrid grid) : IProfileSource
{
    private Guard? _guard;

    public Observation[][] Observe(ProfileMeasure measure, WorkContext work)
    {
        Matrix cells = measure.IsGuarded
            ? BehindGuard(measure.IsPlain, work)
            : grid.Measure(trials, work, isPlain: measure.IsPlain);

        // Where nothing can be tested, the epochs' plain differences are still shown.
        if (!design.IsTestable)
        {
            return
            [
                [.. trials.Positions.Select(i => new Observation(trials.Labels[i], cells.Row(i).ToArray()))],
            ];
        }

        Observation Mean(Unit unit) => new(unit.Label, cells.SelectRows(unit.Positions).ColumnMeans());
        return [.. new EvenUnits(design).Strata.Select(stratum => stratum.Select(Mean).ToArray())];
    }

    public Estimate InChannel(FoundBand band, WorkContext work)
    {
        PowerCell[] cell = [new(band.SpecBelow(trials.SampleRate / 2), band.Channel)];
        int label = Array.IndexOf(trials.Classes, band.Change.Label);
        int baseline = Array.IndexOf(trials.Classes, band.Change.Baseline);
        return new ClassDifference(trials, label, baseline, (two, units) =>
            UnitPower.Decibels(two, units, cell, work)
        ).Estimates[0];
    }

    /// <summary>The guard is fitted to these trials. Cells are 0 where it makes nothing safe.</summary>
    private Matrix BehindGuard(bool isPlain, WorkContext work)
    {
        Guard guard = _guard ??= Guard.Fit(trials, work);
        bool IsSafe(FrequencyRange range) => guard.Within(range) == range;
        return grid.Measure(trials.Through(guard.Weights, work), work, IsSafe, isPlain);
    }
}
