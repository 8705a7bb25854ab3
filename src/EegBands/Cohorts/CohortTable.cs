namespace EegBands;

/// <summary>People's measures as rows, for other programs.</summary>
internal static class CohortTable
{
    /// <summary>A row a person. Every row has the same columns, and an empty cell is null.</summary>
    public static List<(string Column, object? Value)[]> Wide(
        Member[] people,
        BandSpec[] bands,
        MeasureRequest request,
        CohortQuestion question,
        WorkContext work
    )
    {
        Member[] members = WithSpectra(question.Described(people), work);
        string[] subjects = [.. members.Select(member => member.Subject)];
        question.Participants?.WarnOfUnlisted(subjects, work);

        var measures = new CohortMeasures(members, bands, request, question, work);
        string[] classes = question.ClassesAmong(members.SelectMany(member => member.Spectra.Classes));
        bool eachHasOne = question.Classes is null && members.All(member => member.Spectra.Classes.Length == 1);
        List<(string Name, Func<int, object?> Cell)> columns = [("Subject", person => subjects[person])];
        if (eachHasOne)
        {
            columns.Add(("Class", person => members[person].Spectra.Classes[0]));
        }

        foreach (
            string attribute in members
                .SelectMany(member => member.Attributes.Keys)
                .Distinct(StringComparer.OrdinalIgnoreCase)
        )
        {
            string?[] texts =
            [
                .. members
                    .Select(member => member.Attribute(attribute))
                    .Select(text => Variable.IsMissing(text) ? null : text),
            ];
            bool areNumbers = texts.OfType<string>().All(text => Variable.NumberIn(text) is not null);
            columns.Add(
                (attribute, person => areNumbers && texts[person] is { } text ? Variable.NumberIn(text) : texts[person])
            );
        }

        foreach (Quantity quantity in measures.Quantities)
        {
            foreach (string label in eachHasOne ? [""] : classes)
            {
                double Value(int person) =>
                    measures.Value(person, quantity.Key, eachHasOne ? members[person].Spectra.Classes[0] : label);
                string kind = quantity.Measure == SpectralMeasure.Asymmetry ? $"{quantity.Measure}" : "";
                string name =
                    $"{quantity.Cell.Band.Name ?? $"Hz {quantity.Cell.Band.RangesText}"} {kind} "
                    + $"{quantity.Cell.Channel} {label}";
                columns.Add((name, person => Value(person) is var value && double.IsFinite(value) ? value : null));
            }
        }

        string[] names = Unique(columns.Select(column => Identifier(column.Name)));
        return
        [
            .. members.Select(
                (_, person) => names.Zip(columns, (name, column) => (name, column.Cell(person))).ToArray()
            ),
        ];
    }

    /// <summary>A row for each person, class, channel or region, and band.</summary>
    public static IEnumerable<BandPower> Powers(
        Member[] people,
        BandSpec[] bands,
        MeasureRequest request,
        ChannelPatterns channels,
        WorkContext work
    )
    {
        var measures = new CohortMeasures(
            WithSpectra(people, work),
            bands,
            request,
            new CohortQuestion { Channels = channels },
            work
        );
        return from person in measures.People
            from label in person.Values
            let source = new SignalSource(new Recording(person.Member.Layout.Parts with { Label = label.Key }))
            from place in person.Quantities.Zip(label.Value).GroupBy(measured => measured.First.Cell.Channel)
            from measured in place
            select new BandPower(source, place.Key, measured.First.Cell.Band, Math.Pow(10, measured.Second / 10));
    }

    private static Member[] WithSpectra(Member[] people, WorkContext work)
    {
        string[] older = [.. people.Where(person => person.Stored is null).Select(person => person.Subject)];
        string message = $"Left out {Prose.List(older)}: {Cohort.NoSpectra}.";
        if (older.Length == people.Length)
        {
            throw new EegException(Problem.NotEnoughData, message);
        }

        if (older.Length > 0)
        {
            work.Warn(message);
        }

        return [.. people.Where(person => person.Stored is not null)];
    }

    /// <summary>R and SPSS want letters, digits and underscores, and a letter first.</summary>
    private static string Identifier(string name)
    {
        string spaced = string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '));
        string joined = string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return joined is [var first, ..] && char.IsLetter(first) ? joined : $"X{joined}";
    }

    private static string[] Unique(IEnumerable<string> names)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        return
        [
            .. names.Select(name =>
                Enumerable
                    .Range(1, int.MaxValue - 1)
                    .Select(copy => copy == 1 ? name : $"{name}_{copy}")
                    .First(taken.Add)
            ),
        ];
    }
}
