using System.Globalization;

namespace EegBands;

/// <summary>What a column of time stamps says about the sample rate and about gaps.</summary>
internal sealed class TimeColumn(string? unit, NumberReader numbers)
{
    private readonly List<double> _times = [];

    public void Add(ReadOnlySpan<char> cell, long line)
    {
        double time =
            !cell.Contains(':') ? numbers.Read(cell, line) * (Heading.Seconds(unit) ?? 1)
            : DateTime.TryParse(
                cell.ToString().Replace(',', '.'),
                CultureInfo.InvariantCulture,
                DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal,
                out DateTime clock
            )
                ? (clock - (clock.Year > 1 ? DateTime.UnixEpoch : default)).TotalSeconds
            : double.NaN;
        _times.Add(
            Math.Abs(time) < 1e15
                ? time
                : throw EegException.Damaged($"Line {line} has '{Prose.Excerpt(cell)}' where a time should be.")
        );
    }

    /// <summary>The rate, and the runs between gaps. A rate that is known only decides what counts as a gap.</summary>
    public (double Rate, StoredRun[] Runs) Analyze(double? knownRate, ImportSession session)
    {
        double[] steps = [.. _times.Zip(_times.Skip(1), (earlier, later) => later - earlier)];
        double typical = steps.Length == 0 ? 0 : Statistics.Quantile(steps, 0.5);

        // Regular stamps show a single missing sample. Stamps that come in bursts show only a long silence.
        bool isRegular =
            typical > 0
            && steps.Count(step => Math.Abs(step - typical) < 0.55 * typical) >= 0.9 * steps.Length
            && !steps.Any(step => step < 0.45 * typical && step > -typical);
        double longest = isRegular ? 1.6 * typical : Math.Max(0.5, 3 * typical);
        int[] firsts =
        [
            .. Enumerable
                .Range(0, _times.Count)
                .Where(i => i == 0 || steps[i - 1] > longest || steps[i - 1] < (isRegular ? 0 : -longest)),
        ];
        (int start, int count) = firsts
            .Select((first, r) => (first, (r + 1 < firsts.Length ? firsts[r + 1] : _times.Count) - first))
            .MaxBy(run => run.Item2);

        // The line's scatter bounds the error of its slope, and a whole number within that is the rate that was meant.
        Line line = Line.Fit(count, i => (i, _times[start + i]));
        double scatter = Enumerable.Range(0, count).Max(i => Math.Abs(_times[start + i] - line.At(i)));
        double measured = Limits.Tidy(1 / line.Slope, Math.Max(1e-7, 4 * scatter / (count * line.Slope)));
        if (knownRate is { } rate)
        {
            bool agrees = Math.Abs((measured / rate) - 1) < 0.05;
            if (!agrees && isRegular && Math.Abs((1000 * measured / rate) - 1) > 0.05)
            {
                session.Warn(Invariant($"The time column gives {measured:0.###} Hz. It was set aside for {rate} Hz."));
            }

            return (rate, agrees ? Runs(firsts, rate) : []);
        }

        Check(measured, isRegular, session);
        return (measured, Runs(firsts, measured));
    }

    private void Check(double rate, bool isRegular, ImportSession session)
    {
        if (!(rate > 0 && double.IsFinite(rate)))
        {
            throw new EegException(
                Problem.InvalidSetting,
                "Its time column does not rise, so it gives no sample rate. Give one with -SampleRate."
            );
        }

        if (rate < 1.2)
        {
            throw new EegException(
                Problem.UnknownFormat,
                Invariant(
                    $"It has one row every {1 / rate:0.#} s, so it is not raw EEG: band powers are logged that way. "
                )
                    + "Export the raw samples instead. If the times are milliseconds, head the column 'Time (ms)', or give -SampleRate."
            );
        }

        if (!isRegular || (rate < 20 && Heading.Seconds(unit) is null))
        {
            session.Warn(
                Invariant(
                    $"The time column gives {rate:0.###} Hz{(isRegular ? ", if it is in seconds" : ", but its steps are uneven")}. -SampleRate sets another rate."
                )
            );
        }
    }

    private StoredRun[] Runs(int[] firsts, double rate)
    {
        var runs = new StoredRun[firsts.Length];
        for (int r = 1; r < runs.Length; r++)
        {
            double earliest = runs[r - 1].Onset + ((firsts[r] - firsts[r - 1]) / rate);
            runs[r] = new StoredRun(
                Math.Max(earliest, runs[r - 1].Onset + _times[firsts[r]] - _times[firsts[r - 1]]),
                firsts[r] / rate
            );
        }

        return runs;
    }
}
