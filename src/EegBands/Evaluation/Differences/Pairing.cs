namespace EegBands;

/// <summary>
/// Tells people apart by their subjects' names, and tests their differences with the person as the unit.
/// </summary>
internal static class Pairing
{
    private const string HowToName = "name each with Import-EegRecording -Subject";

    /// <summary>Each person's epochs, in the order of the names.</summary>
    public static Epoch[][] Of(List<Epoch> epochs, WorkContext work)
    {
        Recording[] recordings =
        [
            .. epochs.Select(epoch => epoch.Source).DistinctBy(source => source.Lineage.Fingerprint),
        ];
        string[] unnamed = [.. recordings.Where(source => source.Subject.Length == 0).Select(source => source.Name)];
        Epoch[][] named =
        [
            .. epochs
                .Where(epoch => epoch.Source.Subject.Length > 0)
                .GroupBy(epoch => epoch.Source.Subject)
                .OrderBy(person => person.Key, StringComparer.Ordinal)
                .Select(person => person.ToArray()),
        ];
        if (named.Length > 1 && unnamed.Length > 0)
        {
            throw new EegException(
                Problem.InvalidInput,
                $"The recordings are of several people, and some have no subject: {Prose.List(unnamed)}. "
                    + $"To pair them, {HowToName}."
            );
        }

        if (named.Length > 1)
        {
            return named;
        }

        // Where each recording is one class, the design itself asks who they are of.
        bool eachIsOneClass =
            epochs.DistinctBy(epoch => (epoch.Source.Lineage.Fingerprint, epoch.Label)).Count() == recordings.Length;
        if (unnamed.Length > 0 && recordings.Length > 1 && !eachIsOneClass)
        {
            work.Warn(
                $"The {recordings.Length} recordings were taken for one person's, as not all have a subject. "
                    + $"If they are of several people, {HowToName}."
            );
        }

        return
        [
            [.. epochs],
        ];
    }

    /// <summary>
    /// The mean of the people's rows, tested by sign flips. A person counts in the rows that they have.
    /// </summary>
    public static BandPowerDifference[] Paired(
        List<BandPowerDifference[]> people,
        List<string> unlike,
        int permutations,
        WorkContext work
    )
    {
        static string KeyOf(BandPowerDifference row) => $"{row.Label}\n{row.Cell.Key}";

        BandPowerDifference[] columns = [.. people.SelectMany(rows => rows).DistinctBy(KeyOf)];
        Dictionary<string, double>[] decibels =
        [
            .. people.Select(rows => rows.ToDictionary(KeyOf, row => row.Decibels)),
        ];
        Matrix differences = Matrix.Create(people.Count, columns.Length, (person, column) =>
            decibels[person].GetValueOrDefault(KeyOf(columns[column]), double.NaN)
        );
        var test = SignFlips.Test(differences, permutations, work);
        Warn(people, work);
        bool isConfounded = DesignCaveats.WarnOfUnlike([.. unlike], people.Count, work);

        // Individual bands share a name and differ in their edges. The group's row spans them all.
        ILookup<string, BandPowerDifference> alike = people.SelectMany(rows => rows).ToLookup(KeyOf);
        BandSpec SpanOf(BandPowerDifference row)
        {
            IEnumerable<BandPowerDifference> own = alike[KeyOf(row)];
            var span = new FrequencyRange(own.Min(one => one.Low), own.Max(one => one.High));
            return row.Cell.Band.Name is null ? row.Cell.Band : row.Cell.Band with { Ranges = [span] };
        }

        BandPowerDifference OfGroup(BandPowerDifference row, int column)
        {
            int count = differences.Column(column).Count(double.IsFinite);
            return row with
            {
                Cell = row.Cell with { Band = SpanOf(row) },
                Estimate = new Estimate(test.Means[column], count, test.Errors[column], count - 1),
                PValue = isConfounded ? 1 : test.PValues[column],
                CriticalT = isConfounded ? null : test.CriticalT(count),
                Kind = UnitKind.Person,
                IsConfounded = isConfounded,
            };
        }

        return [.. columns.Select(OfGroup)];
    }

    private static void Warn(List<BandPowerDifference[]> people, WorkContext work)
    {
        int confounded = people.Count(rows => rows.Any(row => row.IsConfounded));
        if (confounded > 0)
        {
            work.Warn(
                $"In {confounded} of the {people.Count} people the classes did not take turns, as with one recording a "
                    + "class. The test over people stands, but if the order of the recordings was the same for all, "
                    + "a difference may come from that order. Vary it between people."
            );
        }

        double smallest = SignFlips.SmallestPValue(people.Count);
        if (smallest >= ExperimentDesign.Alpha)
        {
            work.Warn(
                Invariant($"With {people.Count} people no p-value can be below {smallest}. ")
                    + "It takes six to show a difference in a group."
            );
        }
    }
}
