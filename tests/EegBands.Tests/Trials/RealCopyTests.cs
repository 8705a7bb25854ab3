using System.Buffers.Binary;
using System.Diagnostics;
using Xunit.Abstractions;

namespace EegBands.Tests;

/// <summary>Counts both errors of recognition on real recordings.</summary>
public sealed class RealCopyTests(ITestOutputHelper output)
{
    [SharedFact]
    public void No_two_real_recordings_are_taken_for_one()
    {
        string[] paths =
        [
            .. Files("eegmmidb", "*.edf"),
            .. Files("movement", "*.edf"),
            .. Files("eegmat", "*.edf"),
            .. Files("eegmat-more", "*.edf"),
            .. Files("ssvep-exo", "*_raw.fif"),
            .. Files("bci2-ia", "*.bdf"),
            .. Files("bci4-2b", "*.mat"),
        ];
        List<SignalSketch> sketches = [];
        List<string> names = [];
        foreach (string path in paths)
        {
            Recording recording = Import(path);
            int[] eeg = SignalView.EegChannels(recording);
            foreach (int[] channels in new[] { eeg, [eeg[0]], [eeg[^1]] })
            {
                sketches.Add(new SignalSketch(recording.Lineage.Fingerprint, SignalCode.Of(recording, channels)));
                names.Add(recording.Name);
            }
        }

        var clock = Stopwatch.StartNew();
        List<SignalMatch>[] matches = SignalIndex.Match(sketches, new WorkContext(threads: 1));
        double hours = sketches.Sum(sketch => sketch.Codes.Length) / (3600.0 * SignalCode.FramesPerSecond);
        output.WriteLine(
            $"{paths.Length} recordings, {hours:0.0} h of codes, matched in {clock.ElapsedMilliseconds} ms"
        );
        string[] mistaken =
        [
            .. matches.SelectMany((found, own) => found.Select(match => $"{names[own]} {names[match.Other]} {match}")),
        ];
        Array.ForEach(mistaken[..Math.Min(20, mistaken.Length)], output.WriteLine);
        Assert.Empty(mistaken);
    }

    [SharedFact]
    public void Every_window_of_a_changed_copy_is_traced()
    {
        string[] paths =
        [
            .. Files("eegmmidb", "*R04.edf").Take(4),
            .. Files("eegmat", "*_2.edf"),
            .. Files("ssvep-exo", "*_raw.fif").Where((_, place) => place % 4 == 0).Take(4),
        ];
        Recording[] originals = [.. paths.Select(path => Import(path).Part(0, 60))];
        List<string> missed = [];
        foreach ((string change, Func<Recording, Recording> apply) in Copy.Changes)
        {
            (int Found, int All)[] counts =
            [
                .. originals.Select(original => Traced(original, apply(original).Saved())),
            ];
            int recognized = counts.Count(count => count.Found > 0);
            (int found, int all) = (counts.Sum(count => count.Found), counts.Sum(count => count.All));
            output.WriteLine($"{change}: {recognized} of {originals.Length} copies, {found} of {all} windows");
            if (recognized < originals.Length || found < 0.95 * all)
            {
                missed.Add(change);
            }
        }

        Assert.Empty(missed);
    }

    private static (int Found, int All) Traced(Recording original, Recording copy)
    {
        var windows = new SplitSettings { Window = 2 };
        Epoch[] own = original.Split(windows);
        Epoch[] copied = copy.Split(windows);
        string[] channels = [.. SignalView.EegChannels(copy).Select(c => copy.Channels[c].Name)];
        Epoch[] all = Copies.Recognize([.. own, .. copied], channels, new WorkContext(threads: 1));
        var spans = new DataSpans(all[..own.Length]);
        return (all[own.Length..].Count(epoch => spans.Touches(epoch)), copied.Length);
    }

    private static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.GetFiles(SharedData.Data(folder), pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal);

    private static Recording Import(string path)
    {
        if (path.EndsWith(".fif", StringComparison.Ordinal))
        {
            return Flicker(path);
        }

        bool isMatrix = path.EndsWith(".mat", StringComparison.Ordinal);
        var options = isMatrix
            ? new ImportOptions
            {
                SampleRate = 250,
                Variable = "data",
                Layout = DataLayout.SamplesByChannelsByTrials,
            }
            : new ImportOptions();
        return RecordingImporter.Import(path, options, Make.Work).Single();
    }

    /// <summary>The data tags of the flicker recordings: big-endian floats of 8 channels at 256 Hz.</summary>
    private static Recording Flicker(string path)
    {
        const int DataBuffer = 300;
        const int Header = 16;
        byte[] bytes = File.ReadAllBytes(path);
        int IntegerAt(int place) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(place));

        List<float> values = [];
        for (int tag = 0; tag < bytes.Length; tag += Header + IntegerAt(tag + 8))
        {
            for (int at = 0; IntegerAt(tag) == DataBuffer && at < IntegerAt(tag + 8); at += sizeof(float))
            {
                values.Add(BitConverter.Int32BitsToSingle(IntegerAt(tag + Header + at)));
            }
        }

        float[] Channel(int channel) => [.. values.Where((_, place) => place % 8 == channel)];
        return Make.Recording(256, [.. Enumerable.Range(0, 8).Select(Channel)]);
    }
}
