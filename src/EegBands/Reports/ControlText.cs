namespace EegBands;

/// <summary>
/// What the eyes and the muscles score, and what is left without them. It says what was ruled out, and never that a
/// result is the brain's.
/// </summary>
internal static class ControlText
{
    private const string NotStored =
        "The eyes and the muscles were not checked: an earlier version stored these results. "
        + "Invoke-BandStudy -Force checks them.";

    private const string Reach = "which reads only what they can hardly reach";

    /// <param name="results">One person's, with their verdicts. The first leads.</param>
    public static string OfSubject(Evaluation[] results)
    {
        if (results.FirstOrDefault(result => result.Details.Controls is not null) is not { } first)
        {
            return NotStored;
        }

        Controls controls = first.Details.Controls!;
        string Score(Control control) => Prose.Percent(control.Accuracy!.Value) + Luck(control, first.IsConfounded);
        string alone = Both(controls, (name, pick) => $"{name} alone classify {Score(pick(controls))}");
        if (results.FirstOrDefault(IsGuarded) is not { } guarded)
        {
            bool isInDoubt = controls.Eyes.BeatsChance || controls.Muscle.BeatsChance;
            return isInDoubt ? $"{alone} Compare-BandMethod -Method Guarded shows what is left without them." : alone;
        }

        string verdict = guarded.Verdict switch
        {
            Verdicts.Optimistic or Verdicts.Confounded => "",
            Verdicts.CouldBeChance => ", which could be chance",
            _ => " and beats chance",
        };
        return $"{alone} The method {guarded.Method}, {Reach}, classifies {Prose.Percent(guarded.Accuracy)}{verdict}.";
    }

    public static string OfCohort(Evaluation[] results)
    {
        Controls[] each =
        [
            .. results
                .Where(result => result.Details.Controls is not null)
                .DistinctBy(result => result.Subject)
                .Select(result => result.Details.Controls!),
        ];
        if (each.Length == 0)
        {
            return NotStored;
        }

        static string Mean((double Accuracy, bool BeatsChance)[] scores, string verb) =>
            $"{Prose.Percent(scores.Average(score => score.Accuracy))} on average, and {verb} chance in "
            + $"{scores.Count(score => score.BeatsChance)} of {Prose.Count(scores.Length, "subject")}";
        string Alone(string name, Func<Controls, Control> pick)
        {
            IEnumerable<Control> measured = each.Select(pick).Where(control => control.Accuracy is not null);
            (double, bool)[] scores = [.. measured.Select(one => (one.Accuracy!.Value, one.BeatsChance))];
            return $"{name} alone classify {Mean(scores, "beat")}";
        }

        // A control counts as checked if it was in anyone.
        Control Any(Func<Controls, Control> pick) =>
            each.Select(pick).OrderBy(control => control.Accuracy is null).First();
        string alone = Both(new Controls(Any(one => one.Eyes), Any(one => one.Muscle)), Alone);
        Evaluation[] guarded = [.. results.Where(IsGuarded)];
        return guarded.Length == 0
            ? alone
            : $"{alone} The method {guarded[0].Method}, {Reach}, classifies "
                + $"{Mean([.. guarded.Select(result => (result.Accuracy, result.BeatsChance == true))], "beats")}.";
    }

    /// <summary>For the methods paragraph.</summary>
    public static IEnumerable<string> Methods(Evaluation[] results)
    {
        string folds = results.All(result => result.Details.IsOfSavedModel)
            ? "by cross-validation within the test data"
            : "on the same folds";
        if (results.Any(result => result.EyeAccuracy is not null))
        {
            yield return "As a control for the eyes, the course and the movement of frontal or EOG traces "
                + $"in the unprocessed recording were classified {folds}.";
        }

        if (results.Any(result => result.MuscleAccuracy is not null))
        {
            yield return "As a control for muscle, log power from 35 Hz up at the rim of the cap or "
                + $"on EMG channels in the unprocessed recording was classified {folds}.";
        }
    }

    /// <summary>Nothing, where the design or the split allows no verdict.</summary>
    private static string Luck(Control control, bool isConfounded)
    {
        if (control.BeatsChance)
        {
            return $", which beats chance ({Prose.PValue(control.PValue)})";
        }

        return isConfounded || control.PValue < Verdicts.Alpha ? "" : ", which could be chance";
    }

    private static bool IsGuarded(Evaluation result) => MethodCatalog.Named(result.Method).IsGuarded;

    private static string Both(Controls controls, Func<string, Func<Controls, Control>, string> describe)
    {
        string One(string name, Func<Controls, Control> pick) =>
            pick(controls) is { Accuracy: null } lacking
                ? $"{name} were not checked, since {lacking.Lack}"
                : describe(name, pick);
        return $"{One("The eyes", both => both.Eyes)}. {One("The muscles", both => both.Muscle)}.";
    }
}
