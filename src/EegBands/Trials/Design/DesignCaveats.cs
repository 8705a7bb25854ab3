namespace EegBands;

/// <summary>What a design cannot show, in words, with what to record instead.</summary>
internal static class DesignCaveats
{
    private const string PrepareAlike = "Prepare all the classes alike, from recordings that were made alike.";

    private const string TakeTurns =
        "Record the classes in random order, or in turns with eight or more short blocks of each.";

    private const string NamePeople =
        "Name the person of each recording with Import-EegRecording -Subject, even if all are of one.";

    // How far guessing from recording and time must exceed chance to be worth a word.
    private const double TellingContext = 0.1;

    /// <param name="design">The design of the trials.</param>
    /// <param name="trials">The trials.</param>
    /// <param name="whose">What the sentences are about: "the classes", or "the test data's classes".</param>
    public static IEnumerable<Caveat> Of(ExperimentDesign design, TrialSet trials, string whose = "the classes")
    {
        if (design.Presumed.Length > 0)
        {
            string people = $"{UnitKind.Person.Count(design.Presumed.Length)} ({Prose.List(design.Presumed, 8)})";
            yield return new Caveat(
                CaveatKind.UnnamedPeople,
                "Each recording is one class, and nobody is named. By their paths and signals they were "
                    + $"taken to be of {people}. "
                    + NamePeople
            );
        }

        if (design.IsConfounded)
        {
            string advice = design.Confounder switch
            {
                Confounders.People => NamePeople,
                Confounders.Preparation => PrepareAlike,
                _ when !design.ArePeopleKnown && design.Units.Length > trials.Classes.Length =>
                    $"{TakeTurns} {NamePeople}",
                _ => TakeTurns,
            };
            yield return Confounded(
                $"{CauseOfConfounding(design, whose)}, so {design.Confounder} alone can separate them. {advice}"
            );
            yield break;
        }

        if (PartialConfounding(design, trials) is { } part)
        {
            yield return new Caveat(CaveatKind.PartlyConfounded, part);
        }

        if (!design.IsOrderKnown)
        {
            yield return new Caveat(
                CaveatKind.UnknownOrder,
                "Each recording holds one class, and the files do not say when they were made. "
                    + "The result holds only if the classes were recorded in turns or in random order."
            );
        }
    }

    /// <summary>Null if no fold trains on a part of a unit that it tests.</summary>
    public static Caveat? OfFolds(ExperimentDesign design, Fold[] folds)
    {
        Unit[] units = [.. design.InformativeUnits.Where(unit => unit.Positions.Length > 1)];
        bool CutsAUnit(Fold fold)
        {
            HashSet<int> trained = [.. fold.Train];
            HashSet<int> tested = [.. fold.Test];
            return units.Any(unit => trained.Overlaps(unit.Positions) && tested.Overlaps(unit.Positions));
        }

        if (design.IsConfounded || !folds.Any(CutsAUnit))
        {
            return null;
        }

        return Confounded(
            $"the folds train and test on parts of one {design.Kind.Noun()}, so drift alone can separate the classes. "
                + $"Leave out -SplitBy, and give each class two or more {design.Kind.Plural()}."
        );
    }

    /// <summary>Null if the classes take turns, as adaptation assumes.</summary>
    public static Caveat? OfAdapting(ExperimentDesign design)
    {
        // The windows of a long trial are a block too, but the running mean waits for its end.
        bool takeTurns = design.Kind == UnitKind.Trial && !design.IsConfounded && design.IsolatedClasses.Length == 0;
        return takeTurns
            ? null
            : new Caveat(
                CaveatKind.AdaptsOverBlocks,
                "The classes come in long blocks or in separate recordings. -Adapt takes what lasts for drift and "
                    + "removes it, so it can hurt here. Compare the result without it."
            );
    }

    /// <summary>
    /// Warns of people whose classes were not prepared alike. That flaw points the same way in all who have it, so a
    /// test over people stands only if they are few.
    /// </summary>
    /// <returns>Whether it confounds the test.</returns>
    public static bool WarnOfUnlike(string[] unlike, int people, WorkContext work)
    {
        const double Few = 0.2;
        bool isConfounded = unlike.Length > Few * people;
        string flaw =
            $"{unlike.Length} of the {people} people the classes were not recorded or prepared alike: "
            + Prose.List(unlike, 3);
        if (unlike.Length > 0)
        {
            work.Warn(
                isConfounded
                    ? Confounded($"in {flaw}. {PrepareAlike}").Message
                    : $"In {flaw}. Check that the result holds without them."
            );
        }

        return isConfounded;
    }

    private static Caveat Confounded(string reason) =>
        new(CaveatKind.Confounded, $"The result is confounded: {reason}");

    public static string CauseOfConfounding(ExperimentDesign design, string whose)
    {
        if (design.Confounder == Confounders.People)
        {
            return $"each recording holds one of {whose}, and nothing shows which recordings are of one person";
        }

        if (design.Unlike is { } unlike)
        {
            return $"{whose} differ in their {unlike}";
        }

        int classCount = design.Units.DistinctBy(unit => unit.Label).Count();
        bool isOneEach = design.Units.Length == classCount;
        if (isOneEach && design.Kind == UnitKind.Recording)
        {
            return $"each of {whose} is a single recording";
        }

        if (design.Strata.Length == 0 && design.Units.Length > 2 * classCount)
        {
            return $"{whose} are given away by the recording, or by the time within it";
        }

        return $"{whose} come in only {design.Kind.Count(design.Units.Length)}";
    }

    private static string? PartialConfounding(ExperimentDesign design, TrialSet trials)
    {
        if (design.Strata.Length == 0)
        {
            return null;
        }

        string consequence =
            $"{Prose.Capital(design.Confounder)} may have raised the accuracy, "
            + "and the p-value counts only what goes beyond it.";
        string unlike = design.Unlike is null ? "" : $"The recordings differ in their {design.Unlike}. ";
        if (design.IsolatedClasses is { Length: > 0 } isolated)
        {
            string names = Prose.List(isolated.Select(label => $"'{trials.Classes[label]}'"));
            string others = design.Unlike is null ? "the other classes" : "other classes that were prepared alike";
            return $"{unlike}{names} never took turns with {others}, so the test says nothing about "
                + $"{(isolated.Length == 1 ? "it" : "them")}. {consequence}";
        }

        int[] sizes =
        [
            .. design.Units.GroupBy(unit => unit.Label).Select(units => units.Sum(unit => unit.Positions.Length)),
        ];
        double chance = sizes.Max() / (double)sizes.Sum();
        string context = design.Unlike is null ? "Recording and time alone" : $"{unlike}That, recording and time alone";
        return design.ContextAccuracy >= chance + TellingContext
            ? $"{context} predict {Prose.Percent(design.ContextAccuracy)} of the classes. {consequence}"
            : null;
    }
}
