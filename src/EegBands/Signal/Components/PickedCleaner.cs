namespace EegBands;

/// <summary>Removes some components of one decomposition.</summary>
internal sealed record PickedCleaner : ICleaner
{
    private const int MostChannelsNamed = 6;

    private readonly EegComponent[] _components;

    public PickedCleaner(IEnumerable<EegComponent> components)
    {
        _components = [.. components.Distinct().OrderBy(component => component.Index)];
        if (_components.Any(component => component.Origin != Origin))
        {
            throw new EegException(
                Problem.InvalidSetting,
                "-Component takes rows of one run of Find-EegComponent. Pipe in all of a person's recordings at once."
            );
        }

        if (_components.Length == Origin.Components.Length)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "-Component names the components to remove, and these are all of them. Pick some with Where-Object."
            );
        }
    }

    public Decomposition Origin => _components[0].Origin;

    public bool Equals(PickedCleaner? other) => other is not null && _components.SequenceEqual(other._components);

    public override int GetHashCode() => _components[0].GetHashCode();

    /// <summary>A component's weights hold only for the channels and the reference in which it was found.</summary>
    public void RequireSuitable(Recording recording, WorkContext work)
    {
        Recording source = Origin.Recordings[0];
        string[] missing = [.. Origin.Channels.Where(name => ChannelSelector.Find(recording.Channels, name) < 0)];
        if (missing.Length > 0)
        {
            throw new EegException(
                Problem.ChannelNotFound,
                $"{recording.Name} lacks channels that the components were found on: {Prose.List(missing)}."
            );
        }

        if (!FilterSettings.HaveOneMontage(recording.Lineage.Steps, source.Lineage.Steps))
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                $"The components were found under another reference or montage than {recording.Name} has. Remove them "
                    + "from recordings that are referenced as those were, and change the reference afterwards."
            );
        }

        if (!ChannelSelector.Same(recording.Subject, source.Subject))
        {
            work.Warn($"The components are those of {Origin.Name}, and {recording.Name} is of another subject.");
        }
    }

    public Cleaning Fit(CleaningInput[] inputs, WorkContext work)
    {
        Recording[] recordings = [.. inputs.Select(input => input.Filtered)];
        double[][] weights = new PowerCeiling(recordings, Origin.Channels, work).Limit(
            Origin.Without(_components),
            work
        );
        ComponentKind[] kinds = [.. _components.Select(component => component.Kind)];
        work.Warn(Announcement(recordings, kinds));
        return new Cleaning(Origin.Channels, weights, [], kinds) { Cleaner = this };
    }

    private string Announcement(Recording[] recordings, ComponentKind[] kinds)
    {
        string peaks = Prose.List(_components.Select(component => component.PeakChannel).Distinct(), MostChannelsNamed);
        string share = Prose.Percent(Math.Min(1, _components.Sum(component => component.Share)));
        string[] untouched = Origin.LeftOutOf(recordings[0]);
        string rest =
            untouched.Length == 0 ? "" : $" Flat or bad channels were left as they are: {Prose.List(untouched)}.";
        return $"{FitSamples.NameOf(recordings)}: removed {Cleaning.Count(kinds)} of {Origin.Components.Length} "
            + $"found in {Origin.Seconds} s, with {share} of the variance, largest at {peaks}.{rest}";
    }
}
