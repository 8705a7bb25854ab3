using EegBands.Tests;

namespace EegBands.Benchmarks;

/// <summary>Real recordings on which to count false claims: people at rest, and people's motor runs.</summary>
internal sealed class NullRecordings
{
    // Low, since thousands of comparisons are run, and enough for every method's bands.
    private const double SampleRate = 100;
    private const int FewestChannels = 3;
    private const int MostChannels = 8;

    private readonly Recording[][] _people;

    public NullRecordings(string data)
    {
        // The nineteen scalp channels come first in the resting files.
        IEnumerable<Recording[]> resting = Find(data, "Subject??_1.edf")
            .Select(path => new[] { Keep(Import(path), [.. Enumerable.Range(0, 19)]) });
        IEnumerable<Recording[]> moving = Find(data, "S00?R??.edf")
            .Select(path => Import(path))
            .Where(run => run.Duration >= 120)
            .GroupBy(run => run.Name[..4])
            .Select(runs => runs.ToArray());
        _people = [.. resting, .. moving];
    }

    /// <summary>Every person's resting file or first imagery run, with all its channels at its own rate.</summary>
    public static Recording[] Whole(string data) =>
        [
            .. Find(data, "Subject??_1.edf")
                .Concat(Find(data, "S00?R04.edf"))
                .Select(path => RecordingImporter.Import(path, new ImportOptions(), new WorkContext()).Single()),
        ];

    /// <summary>Some runs of one person, on a few channels taken at random.</summary>
    public Recording[] Draw(int count, int turn, Random random) =>
        Draw([.. _people.Where(runs => runs.Length >= count)], count, turn, random);

    /// <summary>So many people at rest, on the same few channels.</summary>
    public Recording[] People(int count, Random random)
    {
        Recording[] resting = [.. _people.Where(runs => runs.Length == 1).Select(runs => runs[0])];
        return Draw([resting], count, 0, random);
    }

    /// <summary>The spectra of every twenty seconds of every person at rest, on eight channels.</summary>
    public Member[] Spectra()
    {
        var work = new WorkContext();
        return
        [
            .. from person in _people
            where person.Length == 1
            from part in Enumerable.Range(0, (int)person[0].Duration / 20)
            let piece = NullDesign.Piece(Keep(person[0], [0, 1, 2, 3, 8, 9, 14, 15]), 20 * part, 18, 0, "")
            select new Member("", PersonSpectra.Of(new TrialInput([piece], []).Windows(work), work)),
        ];
    }

    public Recording Resting(int turn, Random random) =>
        Draw([.. _people.Where(runs => runs.Length == 1)], 1, turn, random)[0];

    private static Recording[] Draw(Recording[][] able, int count, int turn, Random random)
    {
        Recording[] runs = random.Shuffled(able[turn % able.Length])[..count];
        int[] all = random.Shuffled(Enumerable.Range(0, runs[0].Channels.Count));
        int[] channels = all[..random.Next(FewestChannels, MostChannels + 1)];
        return [.. runs.Select(run => Keep(run, channels))];
    }

    private static IEnumerable<string> Find(string data, string pattern) =>
        Directory.GetFiles(data, pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal);

    private static Recording Import(string path) =>
        RecordingImporter.Import(path, new ImportOptions { Resample = SampleRate }, new WorkContext()).Single();

    private static Recording Keep(Recording recording, int[] channels) =>
        new(
            recording.Parts with
            {
                Channels = [.. channels.Select(channel => recording.Channels[channel])],
                Samples = [.. channels.Select(channel => recording.Samples[channel])],
            }
        );
}
