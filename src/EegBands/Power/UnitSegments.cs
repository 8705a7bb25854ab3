namespace EegBands;

/// <summary>
/// Where one Welch segment begins, in samples from an epoch's start. It may run on through later epochs.
/// </summary>
internal readonly record struct WelchSegment(int Position, int Offset);

/// <summary>
/// The Welch segments of some units, in pieces of one length. The logarithm of a short estimate is lower than that of a
/// long one, so power is pooled over a piece before its logarithm is taken, and every piece has the same bias. Windows
/// that overlap or touch are measured as the stretch that they cover.
/// </summary>
internal sealed class UnitSegments
{
    private readonly TrialSet _trials;

    public UnitSegments(TrialSet trials, Unit[] units, SampleWindow window, WelchSettings welch)
    {
        _trials = trials;
        Plan = welch.Plan(trials.SampleRate, window.Length);
        WelchSegment[][] segments = [.. units.Select(unit => SegmentsOf(unit, window).ToArray())];
        int shortest = segments.Min(own => own.Length);
        Pieces = [.. segments.Select(own => Cover(own, shortest))];
    }

    public WelchPlan Plan { get; }

    /// <summary>By unit. A piece is as long as the shortest unit.</summary>
    public WelchSegment[][][] Pieces { get; }

    /// <summary>The mean density of each set of segments, on each channel; null where it is missing.</summary>
    public double[]?[][] Densities(WelchSegment[][] sets, WorkContext work)
    {
        int channels = _trials.Channels.Length;
        List<(int Position, SampleWindow Window)>[] runs = [.. sets.Select(Runs)];
        Stretch[] StretchesOf(int row) =>
            [.. runs[row / channels].Select(run => _trials.Stretch(run.Position, row % channels, run.Window))];
        return [.. Welch.Estimate(Plan, sets.Length * channels, StretchesOf, work).Chunk(channels)];
    }

    /// <summary>The fewest runs of one length that hold all the segments, evenly spread.</summary>
    private static WelchSegment[][] Cover(WelchSegment[] segments, int length)
    {
        int count = (segments.Length + length - 1) / length;
        int StartOf(int piece) => count == 1 ? 0 : (int)((long)piece * (segments.Length - length) / (count - 1));
        return [.. Enumerable.Range(0, count).Select(StartOf).Select(start => segments[start..(start + length)])];
    }

    /// <summary>Segments that follow each other are handed on as one stretch.</summary>
    private List<(int Position, SampleWindow Window)> Runs(WelchSegment[] segments)
    {
        List<(int Position, SampleWindow Window)> runs = [];
        WelchSegment? expected = null;
        foreach (WelchSegment segment in segments)
        {
            if (segment == expected)
            {
                runs[^1] = (segment.Position, runs[^1].Window with { Length = runs[^1].Window.Length + Plan.Hop });
            }
            else
            {
                runs.Add((segment.Position, new SampleWindow(segment.Offset, Plan.Length)));
            }

            expected = segment with { Offset = segment.Offset + Plan.Hop };
        }

        return runs;
    }

    private IEnumerable<WelchSegment> SegmentsOf(Unit unit, SampleWindow window)
    {
        foreach ((int position, int length) in Stretches(unit, window.Length))
        {
            for (int start = 0; start <= length - Plan.Length; start += Plan.Hop)
            {
                yield return new WelchSegment(position, window.Offset + start);
            }
        }
    }

    private List<(int Position, int Length)> Stretches(Unit unit, int windowLength)
    {
        List<(int Position, int Length)> stretches = [];
        foreach (var unbroken in unit.Positions.GroupBy(i => (_trials[i].Source, _trials[i].Segment.FirstSample)))
        {
            int[] inTime = [.. unbroken.OrderBy(i => _trials[i].FirstSample)];
            stretches.Add((inTime[0], windowLength));
            foreach (int position in inTime.Skip(1))
            {
                (int first, int length) = stretches[^1];
                int later = _trials[position].FirstSample - _trials[first].FirstSample;
                if (later <= length)
                {
                    stretches[^1] = (first, later + windowLength);
                }
                else
                {
                    stretches.Add((position, windowLength));
                }
            }
        }

        return stretches;
    }
}
