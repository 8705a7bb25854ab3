namespace EegBands;

/// <summary>Chooses what the header of a new EDF+ or BDF+ file says: the length of a record, and the ranges.</summary>
internal static class EdfPlan
{
    // An ActiveTwo count is 1/32 µV. The top of its range is pulled in, so that the step comes out exact.
    private const double CountsPerMicrovolt = 32;
    private const double ActiveTwoTop = 262143;

    // A stream's range is not known ahead, so EDF gets 0.1 µV steps around the level at which it starts.
    private const double StreamHalfRange = 3276;
    private const double StreamCountsPerMicrovolt = 10;

    // With its sign, a physical limit must fit eight characters.
    private const double LargestLimit = 9e6;

    // EDF+ allows no larger record.
    public const int MostRecordBytes = 61440;

    /// <summary>A signal a channel, and then the annotations.</summary>
    public static EdfHeader Header(Recording first, bool isBdf, int version)
    {
        int width = EdfHeader.SampleWidthOf(isBdf);
        int perRecord = RecordLength(first, width);
        double duration = StatedDuration(perRecord, first.SampleRate);
        string filters = EdfWords.Filters(first);
        EdfSignal[] signals = [.. first.Channels.Select((_, c) => Signal(first, c, perRecord, isBdf))];
        EdfSignal Filtered(EdfSignal signal) => signal.IsVoltage ? signal with { Prefiltering = filters } : signal;

        // Markers that find no room in their own record wait for a later one.
        int room = Math.Max(EdfAnnotationQueue.LeastBytes, MostRecordBytes - (signals.Length * perRecord * width));
        int annotationBytes = Math.Min(EdfAnnotationQueue.BytesNeeded(first, duration), room / width * width);
        return new EdfHeader(
            isBdf,
            RecordCount: 0,
            duration,
            [.. signals.Select(Filtered), AnnotationSignal(annotationBytes, isBdf)]
        )
        {
            Patient = first.Subject,
            StartTime = first.Parts.StartTime?.AddSeconds(first.Segments[0].Onset),
            Variant = $"{FormatName(isBdf)}+C",
            OurVersion = version,
        };
    }

    private static string FormatName(bool isBdf) => isBdf ? "BDF" : "EDF";

    private static double StatedDuration(int samples, double rate) => EdfNumber.Fit(samples / rate, Math.Round);

    /// <summary>
    /// Samples a record. A stream gets a quarter of a second, which is the most that a crash can lose. A whole
    /// recording gets up to a second, and a length that needs no padding if there is one. An exact rate
    /// matters more than the limit on a record's bytes.
    /// </summary>
    private static int RecordLength(Recording first, int width)
    {
        double rate = first.SampleRate;
        bool isWhole = first.Stream is null;
        int annotationBytes = Math.Clamp(
            EdfAnnotationQueue.BytesNeeded(first, isWhole ? 1 : 0.25),
            EdfAnnotationQueue.LeastBytes,
            MostRecordBytes / 2
        );
        int most = (MostRecordBytes - annotationBytes) / (width * first.Channels.Count);
        double ideal = Math.Min(most, isWhole ? rate : rate / 4);
        double RateError(int samples) => Math.Round(Math.Abs((StatedDuration(samples, rate) * rate / samples) - 1), 11);
        bool AvoidsPadding(int samples) => isWhole && samples >= ideal / 10 && first.SampleCount % samples == 0;

        // A rate such as 199.9 Hz is exact only in a longer record.
        double longestSeconds = isWhole && !double.IsInteger(rate) ? 10 : 1;
        IEnumerable<int> lengths = Enumerable.Range(1, (int)Math.Ceiling(longestSeconds * rate));
        double negligible = double.IsInteger(rate) ? 0 : 1e-6;
        return lengths.MinBy(samples =>
            (
                Math.Max(negligible, RateError(samples)),
                Math.Max(most, samples),
                RateError(samples),
                !AvoidsPadding(samples),
                Math.Abs(samples - ideal)
            )
        );
    }

    private static EdfSignal AnnotationSignal(int bytes, bool isBdf)
    {
        int width = EdfHeader.SampleWidthOf(isBdf);
        int top = EdfHeader.LargestCount(isBdf);
        int samples = (bytes + width - 1) / width;
        return new EdfSignal($"{FormatName(isBdf)} Annotations", "", -1, 1, -top - 1, top, samples);
    }

    private static EdfSignal Signal(Recording first, int channel, int perRecord, bool isBdf)
    {
        Channel described = first.Channels[channel];
        double top = EdfHeader.LargestCount(isBdf);
        double bottom = -top - 1;
        string unit = EdfWords.Unit(described.Unit);
        var unscaled = new EdfSignal(ChannelNames.WithType(described), unit, bottom, top, bottom, top, perRecord);
        if (described.Kind == ChannelKind.Status)
        {
            string label = described.Name == "Status" ? EdfSignal.OurStatusLabel : described.Name;
            return unscaled with { Label = label, Unit = "Boolean", Transducer = EdfSignal.StatusTransducer };
        }

        ReadOnlySpan<float> samples = first.Samples[channel];
        if (first.Stream is not null)
        {
            return isBdf ? InActiveTwoCounts(unscaled) : AroundLevel(unscaled, samples);
        }

        if (isBdf && AreCounts(samples, CountsPerMicrovolt, bottom, top))
        {
            return InActiveTwoCounts(unscaled);
        }

        return AreCounts(samples, 1, bottom, top) ? unscaled : OverRange(unscaled, samples);
    }

    private static EdfSignal InActiveTwoCounts(EdfSignal signal) =>
        signal with
        {
            PhysicalMin = signal.DigitalMin / CountsPerMicrovolt,
            PhysicalMax = ActiveTwoTop,
            DigitalMax = ActiveTwoTop * CountsPerMicrovolt,
        };

    private static EdfSignal AroundLevel(EdfSignal signal, ReadOnlySpan<float> samples)
    {
        (double low, double high) = StatableRange(samples);
        double level = Math.Round((low + high) / 2 / 100) * 100;
        return signal with
        {
            PhysicalMin = level - StreamHalfRange,
            PhysicalMax = level + StreamHalfRange,
            DigitalMin = -StreamHalfRange * StreamCountsPerMicrovolt,
            DigitalMax = StreamHalfRange * StreamCountsPerMicrovolt,
        };
    }

    private static EdfSignal OverRange(EdfSignal signal, ReadOnlySpan<float> samples)
    {
        (double low, double high) = StatableRange(samples);
        double min = EdfNumber.Fit(low, Math.Floor);
        double max = EdfNumber.Fit(high, Math.Ceiling);

        // Even a flat channel needs a range.
        return signal with
        {
            PhysicalMin = min,
            PhysicalMax = max > min ? max : Math.Floor(min) + 1,
        };
    }

    private static (double Low, double High) StatableRange(ReadOnlySpan<float> samples)
    {
        (double low, double high) = SampleQuality.Range(samples);
        return (Math.Clamp(low, -LargestLimit, LargestLimit), Math.Clamp(high, -LargestLimit, LargestLimit));
    }

    /// <summary>Whether every sample is a whole number of counts that the format can hold.</summary>
    private static bool AreCounts(ReadOnlySpan<float> samples, double perUnit, double bottom, double top)
    {
        foreach (float sample in samples)
        {
            double count = sample * perUnit;
            if (!double.IsInteger(count) || count < bottom || count > top)
            {
                return false;
            }
        }

        return true;
    }
}
