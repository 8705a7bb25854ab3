using EegBands.Tests;

namespace EegBands.Benchmarks;

/// <summary>False claims over people, of ERDS bands, and of spectral peaks.</summary>
internal static class OtherHonesty
{
    private const int People = 10;

    public static void CountOverPeople(NullRecordings recordings, FalseClaims claims)
    {
        TrialInput Cohort(Random random, Func<Recording, List<Epoch>> lay) =>
            new(
                [],
                recordings
                    .People(People, random)
                    .SelectMany(person => lay(new Recording(person.Parts with { Subject = person.Name })))
            );
        TrialInput Unequal(Random random) =>
            Cohort(random, person => NullDesign.Unequal(person, NullDesign.Shuffled(random, 7, 7), 14, random));

        claims.Count("Ten people, rests of 14 s and tasks of 2 s: power differs", (random, work) =>
            Honesty.ClassicPower.Run(Unequal(random), work).Any(row => row.IsSignificant)
        );
        claims.Count("The same: the group's profile names a band", (random, work) =>
            new Profiler().Of(Unequal(random).People(work), work).Bands.Length > 0
        );
        claims.Count("One responder of ten: Classic beats chance over the subjects", (random, work) =>
        {
            SubjectScore Score(Recording person, int place)
            {
                var responder = new SimulationSettings(SimulationScenario.Workload)
                {
                    ChannelCount = 4,
                    SampleRate = 128,
                    Effect = 1,
                };
                List<Epoch> epochs =
                    place == 0
                        ? new RecordingSplitter(new SplitSettings { Events = [new("*")], End = 4 }).Split(
                            Simulator.Create(responder, work),
                            work
                        )
                        : NullDesign.Trials(person, NullDesign.Shuffled(random, 20, 20), random);
                return SubjectScore.Of(
                    CrossValidator.Evaluate(Recipe.Of(BandMethod.Classic), NullDesign.Test(epochs), work)
                ) with
                {
                    Subject = $"P{place}",
                };
            }

            return StudyStatistics
                    .Measure([.. recordings.People(People, random).Select(Score)], "Classic", work)[0]
                    .BeatsChance == true;
        });
    }

    /// <summary>
    /// The real people are few, so each made-up person has one's spectra, moved part of the way to another's.
    /// </summary>
    public static void CountBetweenPeople(NullRecordings recordings, FalseClaims claims)
    {
        Member[] real = recordings.Spectra();
        foreach (NullCohort design in NullCohort.All)
        {
            IEnumerable<Member> Draw(Random random) =>
                design.Describe(
                    [.. Enumerable.Range(0, NullCohort.Size).Select(number => Mixture(real, number, random))],
                    random
                );
            claims.Count($"{design.Name}: power", (random, work) =>
                MadeUpCohort.Compare(Draw(random), design.Question, work).Any(row => row.IsSignificant)
            );
            claims.Count($"{design.Name}: profile", (random, work) =>
                CohortProfile
                    .Of(new Cohort(Draw(random), design.Question, work), new Profiler(PermutationCount: 199), work)
                    .Bands.Length > 0
            );
        }
    }

    public static void CountErdsBands(NullRecordings recordings, FalseClaims claims)
    {
        foreach ((int blocks, int size, bool isShuffled) in new[] { (16, 3, false), (16, 3, true), (24, 2, true) })
        {
            bool NamesABand(Random random, WorkContext work)
            {
                int[] order = isShuffled
                    ? NullDesign.Shuffled(random, blocks / 2, blocks / 2)
                    : NullDesign.Blocks(blocks, 1);
                int[] labels = [.. order.SelectMany(label => Enumerable.Repeat(label, size))];
                List<Epoch> epochs = NullDesign.Trials(recordings.Resting(work.Seed, random), labels, random);
                return !new ErdsBands(ErdsTest.Cluster)
                    .Fit(new TrialInput([], epochs).Classes(work), new Lda(), work)
                    .Bands[0]
                    .IsFallback;
            }

            claims.Count(
                $"{blocks} blocks of {size} {(isShuffled ? "in random order" : "in turns")}: ERDS clusters name a band",
                NamesABand
            );
        }
    }

    /// <summary>A minute of white noise through a one-pole low-pass.</summary>
    public static void CountPeaks(FalseClaims claims) =>
        claims.Count("Noise that bends at 12 Hz: a spectral peak", (random, work) =>
        {
            const int Rate = 128;
            double pole = Math.Exp(-Math.Tau * 12 / Rate);
            float[] samples = new float[60 * Rate];
            for (int t = 1; t < samples.Length; t++)
            {
                samples[t] = (float)((pole * samples[t - 1]) + random.NextGaussian());
            }

            var noise = new Recording(
                new RecordingParts("noise", Rate, [new Channel("O1")], [samples], Lineage.OfSamples([samples]))
            );
            return PeakSearch.Find(new TrialInput([noise], []), new PeakSettings(), work).Count > 0;
        });

    private static Member Mixture(Member[] real, int number, Random random)
    {
        (Member own, Member other) = (real[random.Next(real.Length)], real[random.Next(real.Length)]);
        double share = random.NextDouble() / 2;
        double Step(int channel, double hertz) =>
            share * (other.Spectra.Pools[0][0][channel][(int)hertz] - own.Spectra.Pools[0][0][channel][(int)hertz]);
        return MadeUpCohort.Changed(own, Step) with { Subject = $"P{number:00}" };
    }
}
