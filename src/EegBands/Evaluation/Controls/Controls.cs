namespace EegBands;

/// <summary>How well an artefact alone tells the classes apart. Study results store it.</summary>
/// <param name="Accuracy">Null if it could not be checked.</param>
/// <param name="PValue">Against chance, by the test that the methods get.</param>
/// <param name="BeatsChance">Its verdict.</param>
/// <param name="Lack">Why it could not be checked.</param>
internal sealed record Control(double? Accuracy, double PValue = 1, bool BeatsChance = false, string Lack = "");

/// <summary>What the eyes alone and the muscles alone score, on the folds of a test.</summary>
internal sealed record Controls(Control Eyes, Control Muscle)
{
    public static Controls Of(TestDesign design, WorkContext work)
    {
        if (SourceEpochs.Of(design.Trials) is not { } source)
        {
            return Unchecked("the unfiltered samples are not at hand");
        }

        return new Controls(
            Test(nameof(Eyes), EyeFeatures.Of(source, work), design, work),
            Test(nameof(Muscle), MuscleFeatures.Of(source, work), design, work)
        );
    }

    public static Controls Unchecked(string reason) => new(new(null, Lack: reason), new(null, Lack: reason));

    /// <summary>For features that these artefacts can reach. Cleaning lifts neither, since it leaves traces.</summary>
    public IEnumerable<Caveat> CaveatsFor(Exposure exposure)
    {
        const string Doubt =
            "may rest on them, even after cleaning. The method Guarded shows what is left without them.";
        if (Eyes.BeatsChance && exposure.HasFlag(Exposure.Eyes))
        {
            yield return new Caveat(
                CaveatKind.Eyes,
                $"The eyes alone classify {Score(Eyes)}. A method that reads below 7 Hz {Doubt}"
            );
        }

        if (Muscle.BeatsChance && exposure.HasFlag(Exposure.Muscle))
        {
            yield return new Caveat(
                CaveatKind.Muscle,
                $"The muscles alone classify {Score(Muscle)}. A method that reads above 20 Hz {Doubt}"
            );
        }
    }

    private static string Score(Control control) =>
        $"{Prose.Percent(control.Accuracy!.Value)} of the test epochs ({Prose.PValue(control.PValue)})";

    private static Control Test(string name, ControlFeatures features, TestDesign design, WorkContext work)
    {
        if (features.Rows.Length == 0)
        {
            return new Control(null, Lack: features.Lack);
        }

        try
        {
            var recipe = new Recipe(new ControlMethod(name, design.Trials, features));
            WorkContext apart = work.Apart(work.Seed);
            FoldOutcome[] outcomes = CrossValidator.Run(
                recipe,
                design.Trials,
                design.Folds,
                design.Settings.Smooth,
                apart
            );
            Evaluation result = Verdicts.Alone(CrossValidator.Score(recipe, design, outcomes, design.Caveats, apart));
            return new Control(result.Accuracy, result.PValue, result.BeatsChance == true);
        }
        catch (EegException error) when (error.Problem == Problem.NotEnoughData)
        {
            return new Control(null, Lack: "there are too few trials");
        }
    }
}
