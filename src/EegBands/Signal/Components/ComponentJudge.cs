namespace EegBands;

/// <summary>Tells a component's kind by fixed rules, which docs/cleaning.md lists. In doubt it is Other.</summary>
internal sealed class ComponentJudge
{
    private const double Most = 0.5;

    private const double TopOfEyes = 4;
    private const double HighestHighPass = 3;
    private const double LeastEyeFit = 0.6;
    private const double LeastEogCorrelation = 0.7;

    // The brain's density falls at least as 1/f, which leaves under 0.4 of that at 7-20 Hz. Muscle's rises.
    private const double LeastFastOverMiddle = 0.6;
    private const double BottomOfFast = 25;
    private const double LowestTopOfFast = 30;
    private const double TopOfFast = 45;

    // A density that stands so far above the fast one is a rhythm, which must not go with the muscle.
    private const double RhythmOverFast = 3;

    // Degrees from the top of the head. No muscle lies under the crown.
    private const double EdgeOfCrown = 55;

    // A muscle lies outside the skull, which therefore does not blur it. A pair of them has half of its map in each
    // spot.
    private const double RadiusOfSpot = 45;
    private const double LeastShareOfSpot = 1 / 3.0;

    private const double LeastShareOfOneChannel = 0.9;

    private readonly Recording _recording;
    private readonly FitSamples _samples;
    private readonly ScalpPosition?[] _places;
    private readonly EyeFields _eyes;

    public ComponentJudge(Recording recording, FitSamples samples)
    {
        _recording = recording;
        _samples = samples;
        _places = [.. samples.Channels.Select(new ScalpSites(recording).Find)];
        _eyes = new EyeFields(_places);
    }

    /// <summary>Why an artefact cannot be recognized in a recording, with the way out; null if it can.</summary>
    public static string? Obstacle(Recording recording, RemovedArtefact artefact)
    {
        const string Earlier = "Remove it before that filter, or in the same Invoke-EegFilter.";
        if (artefact == RemovedArtefact.Muscle)
        {
            string cause = Invariant(
                $"muscle is known by its power from {BottomOfFast} Hz up, and the signal ends too low"
            );
            bool isFiltered = recording.Lineage.Steps.Any(step => (step.LowPass ?? step.Resample) is not null);
            return HighestSeen(recording) >= LowestTopOfFast
                ? null
                : $"{cause}. {(isFiltered ? Earlier : "Record at 70 Hz or more.")}";
        }

        if (recording.Lineage.Steps.Max(step => step.HighPass) > HighestHighPass)
        {
            return Invariant(
                $"eye activity is known by its power below {TopOfEyes} Hz, which a high-pass took. {Earlier}"
            );
        }

        var sites = new ScalpSites(recording);
        bool SeesEyes(Channel channel) =>
            channel.Kind == ChannelKind.Eog || EyeFields.AreNear(sites.Find(channel.Name));
        return recording.Channels.Any(channel => !channel.IsBad && SeesEyes(channel))
            ? null
            : "the eyes are known by a channel near them, such as Fp1, F7 or an EOG, and there is none. If the "
                + "channels only lack 10-20 names, give them with Import-EegRecording -ChannelName.";
    }

    public ComponentKind KindOf(float[] source, ComponentSpectrum spectrum, ComponentMap map)
    {
        if (spectrum.HumShare > Most)
        {
            return ComponentKind.Line;
        }

        if (IsSlow(spectrum) && (HasFieldOfEyes(map) || FollowsEog(source, map)))
        {
            return ComponentKind.Eye;
        }

        if (Heartbeat.IsIn(source, _samples.Rate))
        {
            return ComponentKind.Heart;
        }

        if (IsFlat(spectrum) && IsSpotAtRim(map))
        {
            return ComponentKind.Muscle;
        }

        // On a sparse cap, a rhythm of the brain may reach one electrode alone.
        bool isRhythm = spectrum.PeakFrequency is > TopOfEyes and < LowestTopOfFast && !IsFlat(spectrum);
        return map.PeakShare > LeastShareOfOneChannel && !isRhythm ? ComponentKind.Channel : ComponentKind.Other;
    }

    private static double HighestSeen(Recording recording)
    {
        IReadOnlyList<FilterSettings> steps = recording.Lineage.Steps;
        double lowestRate = Math.Min(recording.SampleRate, steps.Min(step => step.Resample) ?? double.MaxValue);
        double passed = Math.Min(lowestRate / 2, steps.Min(step => step.LowPass) ?? double.MaxValue);

        // A filter begins to weaken what lies just under its edge.
        return Math.Min(TopOfFast, 0.875 * passed);
    }

    private static bool IsSlow(ComponentSpectrum spectrum) =>
        spectrum.Between(0, TopOfEyes).Sum() > Most * spectrum.Between(0, LowestTopOfFast).Sum();

    /// <summary>Bipolar pairs and a Laplacian reshape the field, and leave only its place to go by.</summary>
    private bool HasFieldOfEyes(ComponentMap map) =>
        EyeFields.AreNear(_places[map.Peak])
        && (!SplinePlanner.HasOwnPotentials(_recording) || _eyes.Fit(map.Values) > LeastEyeFit);

    /// <summary>
    /// An EOG channel picks up the brain too, so a source at the back is no eye, whatever it follows.
    /// </summary>
    private bool FollowsEog(float[] source, ComponentMap map)
    {
        double Correlation(float[] eog) =>
            SpanMath.Dot<float>(source, eog)
            / Math.Sqrt(Statistics.SumOfSquares(source) * Statistics.SumOfSquares(eog));
        bool isAtBack = _places[map.Peak]?.Y < 0;
        return !isAtBack && _samples.Eog.Any(eog => Math.Abs(Correlation(eog)) > LeastEogCorrelation);
    }

    /// <summary>Without positions, the spectrum alone decides.</summary>
    private bool IsSpotAtRim(ComponentMap map)
    {
        if (_places[map.Peak] is not { } peak)
        {
            return true;
        }

        double inSpot = map
            .Values.Where((_, c) => _places[c]?.DegreesTo(peak) < RadiusOfSpot)
            .Sum(value => value * value);
        return peak.Inclination > EdgeOfCrown && inSpot > LeastShareOfSpot * SpanMath.SumOfSquares<double>(map.Values);
    }

    private bool IsFlat(ComponentSpectrum spectrum)
    {
        double top = HighestSeen(_recording);
        if (top < LowestTopOfFast)
        {
            return false;
        }

        // The lower quartile, which a fast rhythm cannot raise.
        double[] fast = spectrum.Between(BottomOfFast, top);
        bool isBroad = Statistics.Quantile(fast, 0.25) > LeastFastOverMiddle * spectrum.Between(7, 20).Average();
        return isBroad && spectrum.Between(TopOfEyes + 1, top).Max() < RhythmOverFast * Statistics.Median(fast);
    }
}
