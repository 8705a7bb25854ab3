namespace EegBands;

/// <summary>Says what the ocular filter takes from a file, since an eye channel picks up the brain too.</summary>
internal static class OcularReport
{
    // A loss above the eyes' own frequencies that is worth advice, in dB.
    private const double NotableLoss = 3;

    private static readonly (double Low, double High)[] Bands = [(1, 4), (4, 8), (8, 13), (13, 30)];

    public static void Warn(Recording recording, FilterSettings step, bool causal, WorkContext work)
    {
        FilterSettings ocular = new() { OcularChannels = step.OcularChannels, IsOcularBanded = true };
        Recording before = RecordingFilter.Replay(
            recording,
            [step with { OcularChannels = [], Resample = null }],
            causal,
            work
        );
        int longest = before.Segments.Max(segment => segment.SampleCount);
        int[] eeg = ChannelSelector.Where(before.Channels, channel =>
            channel.Kind == ChannelKind.Eeg && !step.OcularChannels.Contains(channel.Name)
        );
        if (eeg.Length == 0)
        {
            work.Warn($"{recording.Name}: -OcularChannel has no effect, since it leaves no EEG channel to clean.");
            return;
        }

        if (longest < before.SampleRate || before.SampleRate < 2 * Bands[^1].High)
        {
            return;
        }

        WelchPlan plan = new WelchSettings().Plan(before.SampleRate, longest);
        double[]?[] had = Spectra(before, eeg, plan, work);
        double[]?[] has = Spectra(RecordingFilter.Replay(before, [ocular], causal, work), eeg, plan, work);
        (double Decibels, string Text) LargestLoss((double Low, double High) band)
        {
            double Power(double[]? density) => plan.Grid.Within(band.Low, band.High).Sum(bin => density?[bin] ?? 0);
            double[] losses =
            [
                .. had.Zip(has, (one, other) => Power(other) > 0 ? 10 * Math.Log10(Power(one) / Power(other)) : 0),
            ];
            int worst = Statistics.ArgMax(losses);
            double loss = Math.Max(0, losses[worst]);
            return (
                loss,
                Invariant($"{loss:0.0} dB from {band.Low}-{band.High} Hz ({before.Channels[eeg[worst]].Name})")
            );
        }

        (double Decibels, string Text)[] largest = [.. Bands.Select(LargestLoss)];
        string advice = largest[2..].Any(loss => loss.Decibels > NotableLoss)
            ? " Above 8 Hz that may be the brain's: use an EOG channel, or -Remove Eyes."
            : "";
        work.Warn(
            $"{recording.Name}: the ocular filter took up to {Prose.List(largest.Select(loss => loss.Text))}.{advice}"
        );
    }

    private static double[]?[] Spectra(Recording recording, int[] channels, WelchPlan plan, WorkContext work)
    {
        Stretch[] Stretches(int c) =>
            [
                .. recording.Segments.Select(run => new Stretch(
                    recording.Samples[channels[c]],
                    run.FirstSample,
                    run.SampleCount,
                    run.FirstSample,
                    run.EndSample
                )),
            ];
        return Welch.Estimate(plan, channels.Length, Stretches, work);
    }
}
