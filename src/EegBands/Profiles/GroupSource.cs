namespace EegBands;

/// <summary>What a group's profile needs of one person.</summary>
/// <param name="Subject">The person's name.</param>
/// <param name="Profile">Their own profile.</param>
/// <param name="Spectra">Null before version 3 of a study result.</param>
internal sealed record ProfiledPerson(string Subject, ProfileSummary Profile, PersonSpectra? Spectra = null);

/// <summary>People as the units of a profile. A person is one stratum, with one level a class.</summary>
internal sealed class GroupSource(ProfiledPerson[] people, ProfileGrid grid, string[] classes) : IProfileSource
{
    public Observation[][]? Observe(ProfileMeasure measure, WorkContext work) =>
        people.All(person => person.Profile.LevelsOf(measure) is not null)
            ? [.. people.Select(person => Observe(person.Profile, measure))]
            : null;

    public Estimate? InChannel(FoundBand band, WorkContext work)
    {
        if (people.Any(person => person.Spectra is null))
        {
            return null;
        }

        double Change(PersonSpectra spectra) =>
            band.DecibelsIn(spectra, band.Change.Label) - band.DecibelsIn(spectra, band.Change.Baseline);

        double[] changes = [.. people.Select(person => Change(person.Spectra!)).Where(double.IsFinite)];
        return changes.Length > 1 ? Estimate.OfMean(changes) : null;
    }

    private Observation[] Observe(ProfileSummary person, ProfileMeasure measure)
    {
        int[] channels = [.. grid.Channels.Select(person.Grid.PlaceOf)];
        int[] frequencies = [.. grid.Frequencies.Select(hertz => Array.IndexOf(person.Grid.Frequencies, hertz))];
        int OwnCell(int cell)
        {
            (int width, int frequency, int channel) = grid.Locate(cell);
            return person.Grid.Cell(width, frequencies[frequency], channels[channel]);
        }

        int[] cells = [.. Enumerable.Range(0, grid.CellCount).Select(OwnCell)];
        Observation Of(string name, float[] levels) =>
            new(Array.IndexOf(classes, name), [.. cells.Select(cell => (double)levels[cell])]);
        return [.. person.Classes.Zip(person.LevelsOf(measure)!, Of)];
    }
}
