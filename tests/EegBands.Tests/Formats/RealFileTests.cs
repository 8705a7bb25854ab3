using System.Text.Json;

namespace EegBands.Tests;

[Trait("Kind", Expect.Text)]
public class RealFileTests
{
    [SharedTheory]
    [InlineData("edf")]
    [InlineData("bdf")]
    [InlineData("gdf")]
    [InlineData("brainvision")]
    [InlineData("eeglab")]
    [InlineData("bids")]
    public void Samples_match_MNE_and_BioSig(string format)
    {
        JsonElement[] rows =
        [
            .. SharedData
                .Expected("formats")
                .EnumerateArray()
                .Where(row =>
                    row.GetProperty("file").GetString()!.StartsWith($"formats/{format}/", StringComparison.Ordinal)
                ),
        ];

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            string channel = row.GetProperty("channel").GetString()!;
            Recording recording = SharedData.Import(
                row.GetProperty("file").GetString()!,
                new ImportOptions { Channels = [channel] }
            );
            double[] samples = [.. recording.GetSamples(channel).Select(x => (double)x)];
            double mean = row.GetProperty("mean").GetDouble(),
                sd = row.GetProperty("sd").GetDouble(),
                ours = samples.Average();

            Assert.Equal(
                (row.GetProperty("rate").GetDouble(), row.GetProperty("samples").GetInt32()),
                (recording.SampleRate, samples.Length)
            );
            Expect.Close(
                [mean, sd, .. row.GetProperty("first").Numbers()],
                [ours, Math.Sqrt(samples.Average(x => (x - ours) * (x - ours))), .. samples[..3]],
                absolute: (0.001 * sd) + (1e-5 * Math.Abs(mean))
            );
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
    public void Every_file_opens_or_is_told_what_it_is()
    {
        string[] known =
        [
            "BrainVision set",
            "EEGLAB set",
            "JSON",
            "list of events, bands, channels or people",
            "no table of numbers",
            "not raw EEG",
        ];
        int opened = 0;

        Assert.All(Directory.GetFiles(SharedData.Data("formats"), "*", SearchOption.AllDirectories), path =>
        {
            Exception? error = Record.Exception(() =>
                opened += RecordingImporter.Import(path, new ImportOptions(), Make.Work).Length
            );
            Assert.True(error is null || (error is EegException && known.Any(error.Message.Contains)), error?.Message);
        });
        Assert.Equal(46, opened);
    }

    [SharedTheory]
    [InlineData("brainvision/eeguana/bv_export_bv_txt_bin_vector.vhdr", 0.0)]
    [InlineData("brainvision/eeguana/bv_export_bv_txt_txt_multi.vhdr", 0.002)]
    [InlineData("brainvision/eeguana/bv_export_bv_txt_bin_vector_16bit.vhdr", null)]
    [InlineData("eeglab/eeguana/bv_export_bv_txt_bin_multi.set", 0.0)]
    [InlineData("eeglab/eeguana/bv_export_bv_txt_bin_multi3.set", 0.0)]
    public void Copies_of_one_recording_agree_to_a_step(string path, double? step)
    {
        Recording original = SharedData.Import("formats/brainvision/eeguana/bv_export_bv_txt_bin_multi.vhdr"),
            copy = SharedData.Import($"formats/{path}");
        double Resolution(int c) =>
            IniFile
                .Number(
                    File.ReadLines(SharedData.Data($"formats/{path}"))
                        .First(line => line.StartsWith($"Ch{c + 1}=", StringComparison.Ordinal))
                        .Split(',')[2],
                    "resolution"
                )!
                .Value;

        Assert.Equal(12, original.Markers.Count);
        Assert.Equal(original.Markers, copy.Markers);
        Assert.All(Enumerable.Range(0, 34), c =>
            Expect.Close(original.Samples[c], copy.Samples[c], step ?? Resolution(c))
        );
    }

    [SharedFact]
    public void The_files_own_type_wins()
    {
        Recording recording = SharedData.Import("eegmat/Subject00_1.edf");

        Assert.Equal(
            [("A2-A1", ChannelKind.Eeg), ("ECG", ChannelKind.Ecg)],
            recording.Channels.Skip(19).Select(c => (c.Name, c.Kind))
        );
    }
}
