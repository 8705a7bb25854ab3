namespace EegBands;

/// <summary>Finds the components, and removes those of some kinds.</summary>
internal sealed record ArtefactCleaner(bool Eyes, bool Muscle, int Seed) : ICleaner
{
    private RemovedArtefact[] Asked =>
        [.. Enum.GetValues<RemovedArtefact>().Where(artefact => artefact == RemovedArtefact.Eyes ? Eyes : Muscle)];

    /// <summary>A cleaning that changes nothing.</summary>
    public Cleaning Idle => new([], [], Asked, []) { Cleaner = this };

    /// <summary>Refuses what no amount of samples would help.</summary>
    public void RequireSuitable(Recording recording)
    {
        int channels = recording.Channels.Count(channel => channel is { Kind: ChannelKind.Eeg, IsBad: false });
        FitSamples.RequireChannels(recording.Name, channels);
        foreach (RemovedArtefact artefact in Asked)
        {
            if (ComponentJudge.Obstacle(recording, artefact) is { } obstacle)
            {
                throw new EegException(
                    Problem.InvalidSetting,
                    $"{recording.Name}: -Remove {artefact} cannot work, since {obstacle}"
                );
            }
        }
    }

    public Cleaning Fit(CleaningInput[] inputs, WorkContext work)
    {
        RequireSuitable(inputs[0].Wide);
        var found = Decomposition.Of([.. inputs.Select(input => input.Wide)], work.Apart(Seed));
        EegComponent[] artefacts = [.. found.Components.Where(IsAsked)];
        if (artefacts.Length == 0)
        {
            string kinds = string.Join(" or ", Asked).ToLowerInvariant();
            work.Warn(
                $"{found.Name}: none of the {found.Components.Length} components in {found.Seconds} s looks like "
                    + $"{kinds}, so nothing was removed. Find-EegComponent shows them."
            );
            return Idle;
        }

        return new PickedCleaner(artefacts).Fit(inputs, work) with
        {
            Asked = Asked,
            Cleaner = this,
        };
    }

    private bool IsAsked(EegComponent component) =>
        (Eyes && component.Kind == ComponentKind.Eye) || (Muscle && component.Kind == ComponentKind.Muscle);
}
