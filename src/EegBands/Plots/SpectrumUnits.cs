namespace EegBands;

/// <summary>
/// Which spectra are independent: those of different people, or else of different units of the design.
/// </summary>
internal sealed class SpectrumUnits
{
    private readonly Dictionary<SignalSource, int> _unitOf = [];

    public SpectrumUnits(IEnumerable<SignalSource> all)
    {
        SignalSource[] sources = [.. all.Distinct()];
        bool areNamed = sources.All(source => source.Recording.Subject.Length > 0);
        if (areNamed && sources.DistinctBy(source => source.Recording.Subject).Count() > 1)
        {
            Kind = UnitKind.Person;
            Number(sources.GroupBy(source => source.Recording.Subject));
        }
        else if (sources.Length == 0 || sources.Any(source => source.Epoch is null))
        {
            Kind = UnitKind.Recording;
            Number(sources.GroupBy(source => source.Recording.Lineage.Fingerprint));
        }
        else
        {
            (Kind, IEnumerable<int[]> units) = OfEpochs(new TrialSet([.. sources.Select(source => source.Epoch!)], []));
            Number(units.Select(positions => positions.Select(position => sources[position])));
        }
    }

    public UnitKind Kind { get; }

    public int this[SignalSource source] => _unitOf[source];

    /// <summary>The trials of a single class have no order of classes to make blocks of them.</summary>
    private static (UnitKind Kind, IEnumerable<int[]> Units) OfEpochs(TrialSet trials)
    {
        if (trials.Classes.Length == 1 && !trials.Epochs.Any(epoch => epoch.Tag.IsContinuous))
        {
            return (UnitKind.Trial, new TrialGroups(trials).Runs);
        }

        var design = ExperimentDesign.Of(trials);
        return (design.Kind, design.Units.Select(unit => unit.Positions));
    }

    private void Number(IEnumerable<IEnumerable<SignalSource>> units)
    {
        foreach ((int number, IEnumerable<SignalSource> unit) in units.Index())
        {
            foreach (SignalSource source in unit)
            {
                _unitOf[source] = number;
            }
        }
    }
}
