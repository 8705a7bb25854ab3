namespace EegBands;

/// <summary>One view of a prior. Its weights apply to features that were centred and scaled within a person.</summary>
/// <param name="Low">The band's lower edge, in Hz.</param>
/// <param name="High">Its upper edge.</param>
/// <param name="Feature">What is measured in it.</param>
/// <param name="Share">Its share in the prior, from 0 to 1.</param>
/// <param name="Weights">A row a target, with the share multiplied in.</param>
internal sealed record PriorView(double Low, double High, Feature Feature, double Share, Matrix Weights);

/// <summary>What other people's trials say about the classes. It holds weights, and no samples.</summary>
/// <param name="Classes">In the order of the targets.</param>
/// <param name="Channels">In the order of the weights.</param>
/// <param name="Views">The views that got a share.</param>
/// <param name="Trust">What its decision is multiplied by; 0 if it did no better than luck on people left out.</param>
/// <param name="People">Whom it was made from.</param>
internal sealed record Prior(string[] Classes, string[] Channels, PriorView[] Views, double Trust, KnownData People)
    : ISized
{
    /// <summary>Whether each person was seen through a <see cref="Guard"/>. False before version 5.</summary>
    public bool IsGuarded { get; init; }

    long ISized.Bytes => Views.Sum(view => ((ISized)view.Weights).Bytes);

    /// <summary>What must be said of a test that this prior had a part in.</summary>
    public IEnumerable<Caveat> CaveatsFor(IEnumerable<Epoch> tested, WorkContext work)
    {
        if (People.HasPersonOf(tested, work))
        {
            yield return Caveat.Optimism(
                "the prior was made with the tested person's signal, or with a subject of that name. "
                    + "Make it without that person"
            );
        }

        string people = Prose.Count(People.Subjects.Length, "subject");
        yield return new Caveat(
            CaveatKind.Prior,
            Trust > 0
                ? $"A prior from {people} shares in the decision, with bands of its own that the rows do not show."
                : $"The prior from {people} did no better than luck on people left out of it, so it has no effect."
        );
    }

    public bool IsValid()
    {
        int targets = SpatialSettings.ProblemCount(Classes.Length);
        bool IsSound(PriorView? view) =>
            view is { Low: >= 0 }
            && view.High >= view.Low + 1
            && PersonViews.Includes(view.Feature)
            && (!IsGuarded || GuardedExtractor.CanGuard(view.Feature))
            && view.Weights.IsFiniteOfSize(targets, ChannelColumns.Count(view.Feature, Channels.Length));

        return Views.Length > 0 && Views.All(IsSound) && Trust is >= 0 and < 1e6 && People.IsWellFormed();
    }
}
