namespace EegBands.Tests;

/// <summary>A way to give people made-up groups or scores that have no effect of their own.</summary>
/// <param name="Name">The design in words.</param>
/// <param name="Describe">Gives 32 people, whose spectra come around their mean, the columns x and age.</param>
internal sealed record NullCohort(string Name, Func<Member[], Random, IEnumerable<Member>> Describe)
{
    public const int Size = 32;

    public static NullCohort[] All { get; } =
    [
        new("Groups of 16 and 16", (people, _) => Groups(people, 16, 1, 1)),
        new("Groups of 8 and 24, the smaller with 4 times the variance", (people, _) => Groups(people, 8, 2, 1)),
        new("Groups of 8 and 24, the larger with 4 times the variance", (people, _) => Groups(people, 8, 1, 2)),
        new("Three groups", (people, _) => people.Select((person, i) => MadeUpCohort.With(person, ("x", $"g{i % 3}")))),
        new("A skewed score", (people, random) =>
            people.Select(person => MadeUpCohort.With(person, ("x", Math.Exp(random.NextGaussian()))))
        ),
        new("Age drives both the group and the power", (people, random) =>
            Aged(people, random, drive => drive > 0 ? "b" : "a")
        )
        {
            Covariates = ["age"],
        },
        new("Age drives both the score and the power", (people, random) => Aged(people, random, drive => drive))
        {
            Covariates = ["age"],
        },
    ];

    public string[] Covariates { get; init; } = [];

    public CohortQuestion Question => new() { By = "x", Covariates = Covariates };

    /// <summary>Each person's departure from everyone's mean spectrum is multiplied by their group's spread.</summary>
    private static IEnumerable<Member> Groups(Member[] people, int first, double firstSpread, double secondSpread)
    {
        static double Level(Member person, int channel, double hertz) =>
            person.Spectra.Pools[0][0][channel][(int)Math.Round(hertz / person.Spectra.Step)];
        Dictionary<(int, double), double> means = [];
        double Mean(int channel, double hertz) =>
            means.TryGetValue((channel, hertz), out double mean)
                ? mean
                : means[(channel, hertz)] = people.Average(person => Level(person, channel, hertz));
        foreach ((int place, Member person) in people.Index())
        {
            double spread = place < first ? firstSpread : secondSpread;
            Member changed = MadeUpCohort.Changed(person, (channel, hertz) =>
                (spread - 1) * (Level(person, channel, hertz) - Mean(channel, hertz))
            );
            yield return MadeUpCohort.With(changed, ("x", place < first ? "a" : "b"));
        }
    }

    private static IEnumerable<Member> Aged(Member[] people, Random random, Func<double, object> tested)
    {
        foreach (Member person in people)
        {
            double age = random.NextGaussian();
            Member changed = MadeUpCohort.Changed(person, (_, hertz) => age * (hertz is >= 8 and <= 12 ? -6 : -2));
            yield return MadeUpCohort.With(
                changed,
                ("x", tested(age + random.NextGaussian())),
                ("age", 50 + (10 * age))
            );
        }
    }
}
