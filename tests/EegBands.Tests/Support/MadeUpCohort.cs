namespace EegBands.Tests;

/// <summary>People with given spectra and attributes, as a study's results would hold them.</summary>
internal static class MadeUpCohort
{
    /// <summary>One class, Rest, with a level in dB for each channel and hertz.</summary>
    public static Member Person(
        int number,
        string[] channels,
        Func<int, double, double> level,
        params (string Column, object Value)[] attributes
    )
    {
        const int Bins = 51;
        float[][] pool =
        [
            .. channels.Select(
                (_, channel) => Enumerable.Range(0, Bins).Select(hertz => (float)level(channel, hertz)).ToArray()
            ),
        ];
        var source = new SpectraSource(
            100,
            [.. channels.Select(_ => Array.Empty<double>())],
            [new("none", "none", "none", "100 Hz", "none")],
            2,
            40
        );
        return With(
            new Member(
                $"P{number:000}",
                new PersonSpectra(
                    ["Rest"],
                    channels,
                    1,
                    [
                        [pool],
                    ],
                    [120],
                    source
                )
            ),
            attributes
        );
    }

    public static Member With(Member person, params (string Column, object Value)[] attributes) =>
        person with
        {
            Attributes = attributes.ToDictionary(
                cell => cell.Column,
                cell => FormattableString.Invariant($"{cell.Value}")
            ),
        };

    /// <summary>The person with so many decibels added, by frequency.</summary>
    public static Member Changed(Member person, Func<int, double, double> decibels)
    {
        PersonSpectra spectra = person.Spectra;
        float[] Levels(float[] levels, int channel) =>
            [.. levels.Select((level, bin) => (float)(level + decibels(channel, spectra.Grid[bin])))];
        return person with
        {
            Stored = spectra with
            {
                Pools =
                [
                    .. spectra.Pools.Select(pools => pools.Select(pool => pool.Select(Levels).ToArray()).ToArray()),
                ],
            },
        };
    }

    /// <summary>
    /// A 1/f spectrum with an alpha peak. People differ in gain, slope, alpha and noise, all by a factor.
    /// </summary>
    public static Member Typical(int number, Random random, double spread = 1, int channelCount = 4)
    {
        (double gain, double tilt, double alpha) = (
            2 * random.NextGaussian(),
            random.NextGaussian(),
            2 * random.NextGaussian()
        );
        double Level(int channel, double hertz)
        {
            double octaves = Math.Log2(Math.Max(1, hertz) / 10);
            double peak = Math.Exp(-Math.Pow(hertz - 10, 2) / 3);
            return (-4 * octaves)
                + (8 * peak)
                + (spread * (gain + (0.4 * tilt * octaves) + (alpha * peak) + (0.7 * random.NextGaussian())));
        }

        return Person(number, new[] { "F3", "F4", "P3", "P4", "C3", "C4", "O1", "O2" }[..channelCount], Level);
    }

    public static BandPowerDifference[] Compare(
        IEnumerable<Member> people,
        CohortQuestion question,
        WorkContext work,
        string bands = "Classic",
        MeasureRequest? request = null
    ) =>
        CohortComparison.Run(
            new Cohort(people, question, work),
            [.. TextbookBands.Parse(bands)],
            request ?? new MeasureRequest(),
            399,
            work
        );
}
