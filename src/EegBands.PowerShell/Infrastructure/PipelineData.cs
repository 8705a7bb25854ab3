namespace EegBands.PowerShell;

/// <summary>Sorts what arrives at an analysis cmdlet into recordings, epochs, spectra, maps and bands.</summary>
internal sealed class PipelineData
{
    private readonly List<Recording> _recordings = [];
    private readonly List<Epoch> _epochs = [];
    private readonly List<Spectrum> _spectra = [];
    private readonly List<ErdsMap> _maps = [];
    private readonly HashSet<ProfileOrigin> _profiles = new(ReferenceEqualityComparer.Instance);

    public List<Band> Bands { get; } = [];

    /// <summary>The settings of the spectra that arrived, if any did.</summary>
    public WelchSettings? Welch => _spectra.FirstOrDefault()?.Settings;

    public ErdsSettings? Erds => _maps.FirstOrDefault()?.Settings;

    /// <summary>The profile whose rows arrived, if nothing else did.</summary>
    public ProfileOrigin? OnlyProfile =>
        _profiles.Count == 1 && _recordings.Count + _epochs.Count + _spectra.Count + _maps.Count == 0
            ? _profiles.First()
            : null;

    private IEnumerable<(TrialInput Input, TrialSet Trials)> ProfileData =>
        _profiles.Select(profile =>
            profile.Data
            ?? throw new EegException(
                Problem.InvalidInput,
                "This profile is of people's spectra, and has no trials. Pipe the study's results in again."
            )
        );

    public void Add(object item)
    {
        switch (item)
        {
            case Recording recording:
                _recordings.Add(recording);
                break;
            case Epoch epoch:
                _epochs.Add(epoch);
                break;
            case Spectrum spectrum:
                _spectra.Add(spectrum);
                break;
            case ErdsMap map:
                _maps.Add(map);
                break;
            case ProfilePoint point:
                _profiles.Add(point.Origin);
                break;
            case var _ when BandRows.IsBand(item):
                Bands.AddRange(BandRows.ReadOne(item));
                break;
            case PSObject copy when copy.TypeNames[0].StartsWith("Deserialized.EegBands.", StringComparison.Ordinal):
                throw new EegException(
                    Problem.InvalidInput,
                    "Recordings and epochs lose their samples when they cross a job. Import them inside it."
                );
            default:
                throw Errors.WrongInput(item, "recordings, epochs, spectra or bands");
        }
    }

    /// <summary>
    /// Spectra, maps and profiles stand for the samples that they were estimated from, on their channels.
    /// </summary>
    public TrialInput ToInput(ChannelPatterns? given)
    {
        List<Recording> recordings = [.. _recordings];
        List<Epoch> epochs = [.. _epochs];
        foreach (SignalSource source in _spectra.Select(spectrum => spectrum.Source).Distinct())
        {
            if (source.Epoch is { } epoch)
            {
                epochs.Add(epoch);
            }
            else
            {
                recordings.Add(source.Recording);
            }
        }

        TrialInput[] mapped = [.. _maps.Select(map => map.Input!).Union(ProfileData.Select(data => data.Input))];
        recordings.AddRange(mapped.SelectMany(input => input.Recordings).Distinct());
        epochs.AddRange(mapped.SelectMany(input => input.Epochs).Distinct());
        return new TrialInput(
            recordings,
            epochs,
            new ChannelPatterns(given?.Wanted ?? ChannelsOfResults(), given?.Excluded)
        );
    }

    private string[]? ChannelsOfResults()
    {
        string[] names =
        [
            .. _spectra
                .Select(spectrum => spectrum.Channel)
                .Union(_maps.Select(map => map.Channel))
                .Union(ProfileData.SelectMany(data => data.Trials.Channels)),
        ];
        return names.Length > 0 ? names : null;
    }
}
