namespace EegBands;

/// <summary>
/// A long unit's power is steadier than a short one's, so the two cannot swap classes in a permutation. Where one
/// class's units are longer, tests of power use only their middle.
/// </summary>
internal sealed class EvenUnits
{
    // Classes whose mean sizes differ by less are left as they are.
    private const double Alike = 1.2;

    private readonly ExperimentDesign _design;
    private readonly int? _size;

    public EvenUnits(ExperimentDesign design)
    {
        _design = design;
        double[][] sizes =
        [
            .. design
                .InformativeUnits.GroupBy(unit => unit.Label, unit => (double)unit.Positions.Length)
                .Select(own => own.ToArray()),
        ];
        if (design.IsTestable && sizes.Max(own => own.Average()) > Alike * sizes.Min(own => own.Average()))
        {
            _size = (int)sizes.Min(Statistics.Median);
        }
    }

    /// <summary>The design's strata, with no unit longer than the usual one of the shortest class.</summary>
    public Unit[][] Strata => Array.ConvertAll(_design.Strata, stratum => Array.ConvertAll(stratum, Middle));

    public void Warn(WorkContext work)
    {
        if (_size is { } size)
        {
            work.Warn(
                $"The classes differ in how many windows a {_design.Kind.Noun()} has. So that this cannot "
                    + "pass for an effect, "
                    + $"power is tested on the middle {Prose.Count(size, "window")} of each."
            );
        }
    }

    private Unit Middle(Unit unit)
    {
        if (_size is not { } size || unit.Positions.Length <= size)
        {
            return unit;
        }

        int first = (unit.Positions.Length - size) / 2;
        return new Unit(unit.Id, unit.Label, [unit.Positions[first..(first + size)]]);
    }
}
