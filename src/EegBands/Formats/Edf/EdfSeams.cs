using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>
/// How our files hold a recording with gaps. MNE and BioSig ignore the time stamps of EDF+D, which takes markers off
/// their samples. So the segments follow one another, and an annotation at each seam keeps the true time.
/// </summary>
internal static partial class EdfSeams
{
    /// <summary>The recording as one segment, with its markers on their samples.</summary>
    public static Recording Close(Recording recording)
    {
        double zero = recording.Segments[0].Onset;
        double rate = recording.SampleRate;

        // MNE leaves out epochs that touch an annotation which begins with BAD.
        Marker Seam(Segment segment) =>
            new(segment.FirstSample / rate, 0, $"BAD boundary; EegBands resumes at {Text(segment.Onset - zero)} s");
        Marker Moved(Marker marker)
        {
            if (recording.SegmentAt(marker.Onset) is { } segment)
            {
                return marker with { Onset = marker.Onset - segment.Onset + (segment.FirstSample / rate) };
            }

            string label = $"EegBands: no sample at {Text(marker.Onset - zero)} s for {marker.Label}";
            return marker with { Onset = 0, Label = label };
        }

        return new Recording(
            recording.Parts with
            {
                Segments = null,
                StartTime = recording.Parts.StartTime?.AddSeconds(zero),
                Markers = [.. recording.Segments.Skip(1).Select(Seam), .. recording.Markers.Select(Moved)],
            }
        );
    }

    /// <summary>Gives a file that was read as one run its gaps back.</summary>
    public static void Open(RecordingFile file, double rate)
    {
        double? length = file.Runs[^1].Seconds;
        List<Marker> markers = [];
        foreach (Marker marker in file.Markers.OrderBy(marker => marker.Onset))
        {
            if (SeamText().Match(marker.Label) is not { Success: true } seam)
            {
                markers.Add(marker);
            }
            else if (marker.Onset > file.Runs[^1].SecondsBefore && Seconds(seam) > file.Runs[^1].Onset)
            {
                file.Runs[^1] = file.Runs[^1] with { Seconds = null };
                file.Runs.Add(new StoredRun(Seconds(seam), marker.Onset) { Seconds = length - marker.Onset });
            }
        }

        Marker Restored(Marker marker)
        {
            if (StrayText().Match(marker.Label) is { Success: true } stray)
            {
                return marker with { Onset = Seconds(stray), Label = marker.Label[stray.Length..] };
            }

            long sample = (long)Math.Round(marker.Onset * rate);
            return marker with { Onset = Math.Round(marker.Onset + file.TimeOf(sample, rate) - (sample / rate), 9) };
        }

        file.ReplaceMarkers(markers.Select(Restored));
    }

    private static string Text(double seconds) => EdfNumber.Format(seconds);

    private static double Seconds(Match match) => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^BAD boundary; EegBands resumes at ([0-9]{1,10}(?:\.[0-9]{1,20})?) s$")]
    private static partial Regex SeamText();

    [GeneratedRegex(@"^EegBands: no sample at (-?[0-9]{1,10}(?:\.[0-9]{1,20})?) s for ")]
    private static partial Regex StrayText();
}
