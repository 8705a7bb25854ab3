using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>
/// Delta to gamma, anchored on a person's alpha peak. -Band gives them as stand-ins, and whatever measures them calls
/// <see cref="Anchor"/> first.
/// </summary>
internal static partial class IndividualBands
{
    public const string Name = "Individual";

    private const double LowestAlpha = 7;
    private const double HighestAlpha = 13;
    private const double HalfOfAlpha = 2;
    private const double ThetaWidth = 4;
    private const double LowestTheta = 3;

    // Edges are included, so a band stops this far short of the next, and no bin counts twice.
    private const double Gap = 0.1;

    /// <summary>The classic bands, which is what they remain if there is no peak.</summary>
    public static IReadOnlyList<BandSpec> StandIns { get; } =
    [.. TextbookBands.Classic.Select(band => band with { AwaitsAlphaPeak = true })];

    /// <summary>The same bands in the same order, with stand-ins moved to the alpha peak of these data.</summary>
    /// <param name="bands">Any others are left as they are.</param>
    /// <param name="sources">One person's data, or those of several who must share bands. Labels are not read.</param>
    /// <param name="work">For the warnings.</param>
    public static BandSpec[] Anchor(IReadOnlyList<BandSpec> bands, IEnumerable<SignalSource> sources, WorkContext work)
    {
        if (!bands.Any(band => band.AwaitsAlphaPeak))
        {
            return [.. bands];
        }

        return At(bands, SharedAlpha([.. sources], work));
    }

    /// <summary>The same for a peak that is known; null for none.</summary>
    public static BandSpec[] At(IReadOnlyList<BandSpec> bands, double? alpha)
    {
        BandSpec Moved(BandSpec classic) =>
            alpha is { } peak ? classic with { Ranges = [RangeOf(classic, peak)] } : classic;
        BandSpec[] moved = TextbookBands.AsSet([.. TextbookBands.Classic.Select(Moved)]);
        BandSpec Anchored(BandSpec band)
        {
            BandSpec place = moved.First(other => other.Name == band.Name);
            return band with { Ranges = place.Ranges, Reach = place.Reach, AwaitsAlphaPeak = false };
        }

        return [.. bands.Select(band => band.AwaitsAlphaPeak ? Anchored(band) : band)];
    }

    /// <summary>For a use that has no data to find a peak in.</summary>
    public static void Refuse(IEnumerable<BandSpec> bands)
    {
        if (bands.Any(band => band.AwaitsAlphaPeak))
        {
            throw new EegException(
                Problem.InvalidBand,
                "-Band Individual cannot be used here. Find the alpha peak with Get-SpectralPeak, "
                    + "and give ranges in Hz."
            );
        }
    }

    /// <summary>The alpha peak in Hz: of the posterior channels or, if they have none, of the others.</summary>
    public static double? AlphaOf(IEnumerable<SignalSource> sources, WorkContext work)
    {
        static int[] GoodEeg(Recording recording) =>
            ChannelSelector.Where(recording.Channels, channel => channel is { Kind: ChannelKind.Eeg, IsBad: false });

        // One search covers both, so that noise does not get two chances.
        SignalPool[] pools = SignalPool.By(sources, source => source.Recording.Subject);
        SpectralPeak[] strongest =
        [
            .. PeakSearch
                .Find(pools, GoodEeg, new PeakSettings(LowestAlpha, HighestAlpha), work.Quiet())
                .GroupBy(peak => (peak.Recording, peak.Channel))
                .Select(channel => channel.MaxBy(peak => peak.Height)!),
        ];
        SpectralPeak[] posterior = [.. strongest.Where(peak => Posterior().IsMatch(peak.Channel))];
        return MedianByHeight(posterior.Length > 0 ? posterior : strongest);
    }

    private static double? SharedAlpha(SignalSource[] sources, WorkContext work)
    {
        ILookup<string, SignalSource> people = sources.ToLookup(source => source.Recording.Subject);
        List<double> peaks = [];
        foreach (IGrouping<string, SignalSource> person in people)
        {
            if (AlphaOf(person, work) is { } peak)
            {
                peaks.Add(peak);
            }
        }

        if (peaks.Count == 0)
        {
            string whose = Prose.List(people.Select(one => one.Key.Length > 0 ? one.Key : one.First().Recording.Name));
            work.Warn(
                Invariant($"No alpha peak was found from {LowestAlpha} to {HighestAlpha} Hz in the data of {whose}, ")
                    + "so the classic bands stand in for the individual ones."
            );
            return null;
        }

        if (people.Count > 1)
        {
            work.Warn(
                "Subjects who are pooled share one set of bands, which is anchored on the median of "
                    + "their alpha peaks. Analyse each apart for bands of their own."
            );
        }

        return Math.Round(Statistics.Quantile(peaks, 0.5), 1);
    }

    private static double? MedianByHeight(SpectralPeak[] peaks)
    {
        double remaining = peaks.Sum(peak => peak.Height) / 2;
        foreach (SpectralPeak peak in peaks.OrderBy(peak => peak.Frequency))
        {
            remaining -= peak.Height;
            if (remaining <= 0)
            {
                return peak.Frequency;
            }
        }

        return null;
    }

    private static FrequencyRange RangeOf(BandSpec classic, double alpha)
    {
        double alphaLow = alpha - HalfOfAlpha;
        double alphaHigh = alpha + HalfOfAlpha;
        double thetaLow = Math.Max(LowestTheta, alphaLow - ThetaWidth);
        (double low, double high) = classic.Name switch
        {
            "Delta" => (classic.Low, thetaLow - Gap),
            "Theta" => (thetaLow, alphaLow - Gap),
            "Alpha" => (alphaLow, alphaHigh),
            "Beta" => (alphaHigh + Gap, classic.High),
            _ => (classic.Low, classic.High),
        };
        return new FrequencyRange(Math.Round(low, 1), Math.Round(high, 1));
    }

    [GeneratedRegex(@"^(O|PO|P|I)(\d+|z)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Posterior();
}
