using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace EegBands.Tests;

/// <summary>Trials of white noise whose second class differs by a known number of decibels.</summary>
internal static class KnownChange
{
    private const int Rate = 100;
    private const int Length = 2 * Rate;
    private const int Channels = 3;

    /// <param name="seed">Of the noise and of the order. It also names the person.</param>
    /// <param name="count">Trials in all. Each lasts 2 s.</param>
    /// <param name="decibels">Class B over class A at a frequency, on the first channel.</param>
    public static Epoch[] Trials(int seed, int count, Func<double, double> decibels)
    {
        Random random = SeededRandom.Create(seed, RandomUse.Simulation);
        int[] labels = NullDesign.Shuffled(random, count / 2, count / 2);
        float[] Noise() => [.. Enumerable.Range(0, Length).Select(_ => (float)random.NextGaussian())];
        float[] Channel(int channel) =>
            [.. labels.SelectMany(label => label == 1 && channel == 0 ? Shaped(Noise(), decibels) : Noise())];
        Marker[] markers = [.. labels.Select((label, trial) => new Marker(2 * trial, 2, label == 0 ? "A" : "B"))];
        return Make.Recording(Rate, [.. Enumerable.Range(0, Channels).Select(Channel)])
            .With(parts => parts with { Markers = markers, Subject = $"P{seed}" })
            .Trials();
    }

    public static Func<double, double> Band(double low, double high, double decibels) =>
        hertz => hertz >= low && hertz <= high ? decibels : 0;

    /// <summary>Scales each frequency of a signal at 100 Hz.</summary>
    public static float[] Shaped(float[] samples, Func<double, double> decibels)
    {
        Complex[] values = [.. samples.Select(sample => new Complex(sample, 0))];
        Fourier.Forward(values);
        for (int bin = 0; bin < values.Length; bin++)
        {
            values[bin] *= Math.Pow(
                10,
                decibels(Math.Min(bin, values.Length - bin) * (double)Rate / values.Length) / 20
            );
        }

        Fourier.Inverse(values);
        return [.. values.Select(value => (float)value.Real)];
    }
}
