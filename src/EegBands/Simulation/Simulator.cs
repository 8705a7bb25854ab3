namespace EegBands;

/// <summary>
/// Makes a recording from 1/f background, idle rhythms, blinks and planted rhythms, mixed across the scalp.
/// </summary>
internal sealed class Simulator
{
    private const double RampSeconds = 0.1;
    private const double SensorNoiseMicrovolts = 1.5;
    private const double SmallestGain = 0.01;
    private const double IdleDrift = 0.6;
    private const double PlantedSpread = 0.3;
    private const double FlankWidth = 2;

    private static readonly string[] IdleSites = ["C3", "C4", "Oz"];
    private static readonly (double X, double Y) Eyes = (0, 1.5);

    private readonly SimulationSettings _settings;
    private readonly WorkContext _work;
    private readonly Scalp _scalp;
    private readonly SimulatedTask _task;
    private readonly SourceSignals _signals;

    private Simulator(SimulationSettings settings, WorkContext work)
    {
        _settings = settings;
        _work = work;
        _scalp = Scalp.Create(settings.ChannelCount);
        _task = new SimulatedTask(settings, Random(0));
        _signals = new SourceSignals((int)Math.Round(_task.Duration * settings.SampleRate), settings.SampleRate, work);
    }

    public static SimulatedRecording Create(SimulationSettings settings, WorkContext work) =>
        new Simulator(settings, work).Create();

    private SimulatedRecording Create()
    {
        PlantedBand[] planted = _task.Plant(_scalp);

        // A source's place in this list chooses its random stream.
        Source[] sources =
        [
            .. Background(),
            .. IdleRhythms(),
            .. _task.IsWorkload ? [] : planted.SelectMany(Flanks),
            .. planted.Select(PlantedRhythm),
            Blinks(),
        ];
        Channel[] channels = [.. _scalp.Names.Select(name => new Channel(name)), new Channel("EOG", ChannelKind.Eog)];
        float[][] samples = Mix(sources, channels.Length);

        string recordingName = $"{_settings.Scenario}-{_work.Seed}";
        Lineage lineage = Lineage.OfSamples(samples);
        var parts = new RecordingParts(recordingName, _settings.SampleRate, channels, samples, lineage)
        {
            Subject = _settings.Subject ?? "Simulated",
            Markers = _task.Markers,
        };
        foreach (PlantedArtefact artefact in _settings.Artefacts)
        {
            // Negative, since the sources and the channels have taken the other streams.
            parts = artefact.AddTo(new Recording(parts), _task.Classes, Random(-1 - (int)artefact.Kind));
        }

        return new SimulatedRecording(parts, planted);
    }

    private IEnumerable<Source> Background() =>
        _scalp.Positions.Select(position => new Source(
            random => _signals.Pink(random, rms: 8),
            _scalp.Gains(position, spread: 0.25)
        ));

    /// <summary>They share the textbook alpha and beta bands with the planted ones, and carry no information.</summary>
    private IEnumerable<Source> IdleRhythms()
    {
        foreach (string site in IdleSites)
        {
            float[] gains = _scalp.Gains(site, spread: 0.4);
            yield return IdleRhythm(low: 8, high: 10, rms: 6, gains);
            yield return IdleRhythm(low: 19, high: 23, rms: 4, gains);
        }
    }

    /// <summary>
    /// Idle rhythms 1 Hz from each edge. Without them a wider band would do as well, and the edges could not be found.
    /// </summary>
    private IEnumerable<Source> Flanks(PlantedBand band)
    {
        double[] lowEdges = [band.Low - (1 + FlankWidth), band.High + 1];
        foreach (double low in lowEdges)
        {
            double high = low + FlankWidth;
            if (low > 0 && high < _settings.SampleRate / 2)
            {
                yield return IdleRhythm(low, high, rms: 3, _scalp.Gains(band.Channel, PlantedSpread));
            }
        }
    }

    private Source IdleRhythm(double low, double high, double rms, float[] gains) =>
        new(random => _signals.Rhythm(random, low, high, rms, IdleDrift), gains);

    private Source PlantedRhythm(PlantedBand band) =>
        new(random => Modulated(random, band), _scalp.Gains(band.Channel, PlantedSpread));

    private Source Blinks() => new(_signals.Blinks, _scalp.Gains(Eyes, spread: 0.55), EogGain: 1);

    private float[] Modulated(Random random, PlantedBand band)
    {
        double rate = _settings.SampleRate;
        float[] samples = _signals.Rhythm(random, band.Low, band.High, rms: 7, drift: 0.15);
        foreach (Marker trial in _task.Markers)
        {
            double loss = _settings.Effect * SimulatedTask.ShareOfEffect(band, trial);
            double from = trial.Onset + band.Start;
            double to = trial.Onset + band.End;
            for (int t = (int)(from * rate); t < Math.Min(samples.Length, to * rate); t++)
            {
                double time = t / rate;
                double ramp = Math.Clamp(Math.Min(time - from, to - time) / RampSeconds, 0, 1);
                samples[t] *= (float)(1 - (loss * ramp));
            }
        }

        return samples;
    }

    /// <summary>Each channel is its own noise plus what it sees of every source.</summary>
    private float[][] Mix(Source[] sources, int channelCount)
    {
        using WorkProgress progress = _work.Begin("Simulating", sources.Length + channelCount);
        float[][] signals = _work.Map(sources.Length, s =>
        {
            progress.Advance();
            return sources[s].Signal(Random(1 + s));
        });
        return _work.Map(channelCount, c =>
        {
            float[] channel = _signals.White(Random(1 + sources.Length + c), SensorNoiseMicrovolts);
            for (int s = 0; s < sources.Length; s++)
            {
                float gain = sources[s].GainAt(c);
                if (gain > SmallestGain)
                {
                    SpanMath.MultiplyAdd(signals[s], gain, channel, channel);
                }
            }

            progress.Advance();
            return channel;
        });
    }

    private Random Random(int index) => SeededRandom.Create(_work.Seed, RandomUse.Simulation, index);

    /// <summary>A time course, and how strongly the scalp's channels and the EOG channel after them see it.</summary>
    private sealed record Source(Func<Random, float[]> Signal, float[] ScalpGains, float EogGain = 0)
    {
        public float GainAt(int channel) => channel < ScalpGains.Length ? ScalpGains[channel] : EogGain;
    }
}
