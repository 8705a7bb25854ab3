using System.Text.Json;

namespace EegBands.Tests;

public class RealFileTests
{
    [SharedTheory]
    [InlineData("edf")]
    [InlineData("bdf")]
    public void Samples_match_MNE_and_BioSig(string format)
    {
        JsonElement[] rows = [.. SharedData.Expected("formats").EnumerateArray()
            .Where(row => row.GetProperty("file").GetString()!.StartsWith($"formats/{format}/", StringComparison.Ordinal))];

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            string channel = row.GetProperty("channel").GetString()!;
            Recording recording = SharedData.Import(row.GetProperty("file").GetString()!, new ImportOptions { Channels = [channel] });
            double[] samples = [.. recording.GetSamples(channel).Select(x => (double)x)];
            double mean = row.GetProperty("mean").GetDouble(), sd = row.GetProperty("sd").GetDouble(), ours = samples.Average();

            Assert.Equal((row.GetProperty("rate").GetDouble(), row.GetProperty("samples").GetInt32()), (recording.SampleRate, samples.Length));
            Expect.Close(
                [mean, sd, .. row.GetProperty("first").Numbers()],
                [ours, Math.Sqrt(samples.Average(x => (x - ours) * (x - ours))), .. samples[..3]],
                absolute: (0.001 * sd) + (1e-5 * Math.Abs(mean)));
        });
    }

    [SharedFact]
    public void A_BDF_with_gaps_gives_a_segment_and_a_trial_for_each_record()
    {
        Recording recording = SharedData.Import("bci2-ia/train.bdf");

        Assert.Equal((268, 268), (recording.Segments.Count, recording.Trials().Length));
        Assert.Equal("down (133), up (135)", Prose.Tally(recording.Markers.Select(marker => marker.Label)));
    }

    [SharedFact]
    public void The_files_own_type_wins()
    {
        Recording recording = SharedData.Import("eegmat/Subject00_1.edf");

        Assert.Equal([("A2-A1", ChannelKind.Eeg), ("ECG", ChannelKind.Ecg)], recording.Channels.Skip(19).Select(c => (c.Name, c.Kind)));
    }
}
