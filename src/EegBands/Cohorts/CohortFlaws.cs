namespace EegBands;

/// <summary>What else could account for a result over people.</summary>
internal static class CohortFlaws
{
    /// <returns>What confounds the result; null if nothing does.</returns>
    public static string? Warn(Cohort cohort, WorkContext work)
    {
        bool isConfounded = cohort.Predictors is { } predictors
            ? WarnOfGroups(cohort, predictors.By, work)
            : WarnOfPairs(cohort.Members, work);
        return isConfounded ? Confounders.Preparation : null;
    }

    private static bool WarnOfPairs(Member[] members, WorkContext work)
    {
        string[] unlike =
        [
            .. members
                .Where(member => member.Spectra.Source.Unlike is not null)
                .Select(member => $"{member.Subject}, in their {member.Spectra.Source.Unlike}"),
        ];
        if (DesignCaveats.WarnOfUnlike(unlike, members.Length, work))
        {
            return true;
        }

        int confounded = members.Count(member => member.Spectra.Source.IsConfounded);
        if (confounded > 0)
        {
            work.Warn(
                $"In {confounded} of the {members.Length} people the classes did not take turns, as with one "
                    + "recording a class. The test over people stands, but if the order of the recordings was the same "
                    + "for all, a difference may come from that order. Vary it between people."
            );
        }

        double smallest = SignFlips.SmallestPValue(members.Length);
        if (smallest >= ExperimentDesign.Alpha)
        {
            work.Warn(
                Invariant($"With {members.Length} people no p-value can be below {smallest}. ")
                    + "It takes six to show a difference in a group."
            );
        }

        return false;
    }

    private static bool WarnOfGroups(Cohort cohort, Variable by, WorkContext work)
    {
        string[] groups = by.Halves();
        int[] labels = [.. groups.Select(group => Array.IndexOf(groups, group))];
        double arrangements = Math.Exp(
            Arrangements.LogCount(by.IsNumber ? [.. Enumerable.Range(0, labels.Length)] : labels)
        );
        if (labels.Length < 6 || arrangements <= 1.01 / ExperimentDesign.Alpha)
        {
            work.Warn($"With {labels.Length} people, no effect of {by.Name} can be significant, however large.");
        }

        Preparation[][] made = [.. cohort.Members.Select(member => member.Spectra.Source.Preparations)];
        string[] kinds =
        [
            .. made.Select(own => string.Join('\n', own.Select(one => $"{one}").Order(StringComparer.Ordinal))),
        ];
        bool givesGroupsAway = kinds.Zip(labels).Distinct().Count() == kinds.Distinct().Count();
        if (kinds.Distinct().Count() == 1 || !(givesGroupsAway || ClassOrder.GoesWith(labels, kinds)))
        {
            return false;
        }

        // A device's gain and filters cancel in a change between a person's classes.
        string? differences = Preparation.Differences(
            groups.Zip(made).SelectMany(person => person.Second, (person, one) => (person.First, one))
        );
        bool isConfounded = givesGroupsAway && !cohort.IsPaired;
        work.Warn(
            isConfounded
                ? $"The result is confounded: the groups differ in their {differences}, which alone can give "
                    + "a difference."
                : $"The groups differ in their {differences}, which may account for a difference. "
                    + "Add that to the participants as a column, and give it to -Covariate."
        );
        return isConfounded;
    }
}
