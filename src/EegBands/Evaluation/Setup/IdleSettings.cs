namespace EegBands;

/// <summary>Warns of what a recipe was given and cannot use.</summary>
internal static class IdleSettings
{
    /// <param name="recipe">The recipe.</param>
    /// <param name="hasOwnBands">Whether the user handed in bands.</param>
    /// <param name="work">For the warnings.</param>
    public static void Warn(Recipe recipe, bool hasOwnBands, WorkContext work)
    {
        if (hasOwnBands)
        {
            WarnOfIgnoredBands(recipe.Features ?? [], work);
        }

        if (recipe.Method.Prior is not null && recipe.Features is not null)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "A prior brings features of its own, so it cannot go with -Feature."
            );
        }

        if (recipe.Classifier != recipe.Learner)
        {
            work.Warn(
                $"With -Feature or -Pca, {recipe.Method.Name} supplies only its bands or features: "
                    + $"the classifier is {recipe.Learner.Name}, not {recipe.Classifier.Name}."
            );
        }
    }

    public static void WarnIfPriorIsIdle(IEnumerable<IMethod> methods, WorkContext work)
    {
        if (methods.All(method => method.Prior is null))
        {
            work.Warn(
                "-Prior has no effect: only the methods Best and Matched can use one, "
                    + "and Guarded if it was made with -Guard."
            );
        }
    }

    public static void WarnOfIgnoredBands(IEnumerable<Feature> features, WorkContext work)
    {
        string[] blind =
        [
            .. features.Where(feature => !FeatureFactory.UsesFrequencies(feature)).Select(feature => $"{feature}"),
        ];
        if (blind.Length > 0)
        {
            work.Warn(
                $"The bands' frequencies have no effect on -Feature {Prose.List(blind)}, which takes only their "
                    + "channels and time windows. To measure within a band, filter first with Invoke-EegFilter."
            );
        }
    }
}
