using System.Globalization;

namespace EegBands;

/// <summary>Makes a marker of each change of a stimulus channel to a value other than 0.</summary>
internal static class FifTriggers
{
    private const int SamplesPerRead = 1 << 14;

    // Neuromag systems store each trigger line as a channel, and their sum as one of these.
    private static readonly string[] Sums = ["STI101", "STI 014"];

    public static IEnumerable<Marker> Read(ImportSession session, RecordingFile file)
    {
        int[] channels =
        [
            .. Enumerable.Range(0, file.Channels.Count).Where(c => file.Channels[c].Kind == ChannelKind.Status),
        ];
        int[] sums = [.. Sums.SelectMany(name => channels.Where(c => file.Channels[c].Label == name))];
        if (sums.Length > 0)
        {
            channels = [sums[0]];
        }

        string PrefixOf(int channel) => channels.Length == 1 ? "" : $"{file.Channels[channel].Label}/";
        return channels.SelectMany(channel => Changes(session, file, channel, PrefixOf(channel)));
    }

    private static List<Marker> Changes(ImportSession session, RecordingFile file, int channel, string prefix)
    {
        StoredChannel stored = file.Channels[channel];
        double rate = stored.SampleRate;
        float[] piece = new float[Math.Min(SamplesPerRead, stored.SampleCount)];
        List<Marker> markers = [];
        int? before = null;
        for (long first = 0; first < stored.SampleCount; first += piece.Length)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(piece.Length, stored.SampleCount - first);
            file.Read([channel], first, [piece.AsMemory(0, count)]);
            for (int i = 0; i < count; i++)
            {
                int value = Masked((int)Math.Round(piece[i] * stored.Gain), session.Options.TriggerMask);
                if (before is not null && value != before && value != 0)
                {
                    double sample = Math.Round(file.TimeOf(first + i, rate) * rate);
                    markers.Add(FifEvents.At(sample, rate, prefix + value.ToString(CultureInfo.InvariantCulture)));
                }

                before = value;
            }
        }

        return markers;
    }

    /// <summary>Codes may pass 16 bits. A negative one is a 16-bit word whose top line was stored as a sign.</summary>
    private static int Masked(int value, int mask) =>
        mask == TriggerDecoder.AllLines && value >= 0 ? value : value & mask;
}
