using System.Globalization;

namespace EegBands;

/// <summary>Chooses what the header of a new EDF+ or BDF+ file says, within the eight characters that it has for a number.</summary>
internal static class EdfPlan
{
    private const double CountsPerMicrovolt = 32;

    /// <summary>
    /// Samples a record. A stream gets a quarter of a second, which is the most that a crash can lose. A whole recording gets up to a
    /// second, and a length that needs no padding if there is one.
    /// </summary>
    public static int RecordLength(Recording first)
    {
        double rate = first.SampleRate,
            ideal = first.Stream is null ? rate : rate / 4;
        double Error(int samples) => Math.Round(Math.Abs((Fit(samples / rate, Math.Round) * rate / samples) - 1), 11);
        bool Divides(int samples) =>
            first.Stream is null
            && samples >= ideal / 10
            && first.Segments.All(segment => segment.SampleCount % samples == 0);

        // A rate such as 199.9 Hz is exact only in a longer record.
        int most = (int)Math.Ceiling(first.Stream is null && !double.IsInteger(rate) ? 10 * rate : rate);
        return Enumerable
            .Range(1, most)
            .MinBy(samples => (Error(samples), !Divides(samples), Math.Abs(samples - ideal)));
    }

    public static EdfSignal Signal(Recording first, int channel, int perRecord, bool isBdf)
    {
        Channel described = first.Channels[channel];
        ReadOnlySpan<float> samples = first.Samples[channel];
        double top = isBdf ? (1 << 23) - 1 : short.MaxValue,
            bottom = -top - 1;
        string unit = described.Unit == Channel.Microvolts ? "uV" : described.Unit;
        var signal = new EdfSignal(ChannelNames.WithType(described), unit, bottom, top, bottom, top, perRecord);
        if (described.Kind == ChannelKind.Status)
        {
            string label = described.Name == "Status" ? EdfSignal.OurStatusLabel : described.Name;
            return signal with { Label = label, Unit = "Boolean", Transducer = EdfSignal.StatusTransducer };
        }

        (double low, double high) = SampleQuality.Range(samples);
        (low, high) = (Math.Clamp(low, -9e6, 9e6), Math.Clamp(high, -9e6, 9e6));

        // An ActiveTwo count is 1/32 µV. The top of the range is pulled in, so that the step comes out exact.
        if (isBdf && (first.Stream is not null || AreCounts(samples, CountsPerMicrovolt, bottom, top)))
        {
            return signal with
            {
                PhysicalMin = bottom / CountsPerMicrovolt,
                PhysicalMax = 262143,
                DigitalMax = 262143 * CountsPerMicrovolt,
            };
        }

        // A stream's range is not known ahead, so EDF gets 0.1 µV steps around the level at which it starts.
        if (first.Stream is not null)
        {
            double level = Math.Round((low + high) / 2 / 100) * 100;
            return signal with
            {
                PhysicalMin = level - 3276,
                PhysicalMax = level + 3276,
                DigitalMin = -32760,
                DigitalMax = 32760,
            };
        }

        (low, high) = (Fit(low, Math.Floor), Fit(high, Math.Ceiling));
        return AreCounts(samples, 1, bottom, top)
            ? signal
            : signal with
            {
                PhysicalMin = low,
                PhysicalMax = high > low ? high : Math.Floor(low) + 1,
            };
    }

    /// <summary>Rounds, in the given way, to as many decimals as fit.</summary>
    public static double Fit(double value, Func<double, double> round) =>
        Enumerable
            .Range(0, 7)
            .Reverse()
            .Select(decimals => Math.Round(round(value * Math.Pow(10, decimals)) / Math.Pow(10, decimals), decimals))
            .FirstOrDefault(rounded => Format(rounded).Length <= 8, round(value));

    public static string Format(double value) => (value + 0.0).ToString("0.#########", CultureInfo.InvariantCulture);

    private static bool AreCounts(ReadOnlySpan<float> samples, double perUnit, double bottom, double top)
    {
        foreach (float sample in samples)
        {
            if (sample * perUnit is var count && !(double.IsInteger(count) && count >= bottom && count <= top))
            {
                return false;
            }
        }

        return true;
    }
}
