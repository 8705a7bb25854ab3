namespace EegBands;

/// <summary>Turns what arrived into the epochs that a model is trained and tested on.</summary>
/// <param name="sliding">Null to keep the epochs whole.</param>
internal sealed class ModelData(SlidingSettings? sliding = null)
{
    // Seconds that a state lingers after its trial.
    private const double Settling = 0.5;

    private CausalData? _causal;

    public SlidingSettings? Sliding => sliding;

    public CausalData Causal => _causal!;

    public ModelTrial? Trial { get; private set; }

    /// <summary>The training data come first, and set the preprocessing and the cues for any test data.</summary>
    public TrialInput Prepare(TrialInput input, WorkContext work)
    {
        bool isTraining = _causal is null;
        _causal ??= new CausalData(input, work);
        TrialInput refiltered = _causal.Refilter(input);
        if (!isTraining && sliding is null)
        {
            return refiltered;
        }

        List<Epoch> trials = refiltered.Labelled(work, Trial?.Cues.Select(cue => cue.Marker).ToArray());
        if (isTraining)
        {
            Trial = ModelTrial.Of(trials);
        }

        if (sliding is null)
        {
            return refiltered;
        }

        Epoch[] rest = sliding.Rest is { } label ? RestBefore(trials, label) : [];
        IEnumerable<Epoch> windows = trials.Concat(rest).SelectMany(e => SlidingSettings.WindowsOf(e, sliding.Window));
        return new TrialInput([], windows, input.Patterns);
    }

    private Epoch[] RestBefore(List<Epoch> trials, string label)
    {
        if (Trial is null || trials.Any(trial => trial.Label == label))
        {
            string cause = Trial is null ? "these are windows of continuous data" : $"'{label}' is a class already";
            throw new EegException(Problem.InvalidSetting, $"-RestLabel names what lies between trials, and {cause}.");
        }

        Epoch[] rest =
        [
            .. trials
                .GroupBy(trial => trial.Source)
                .SelectMany(recording => GapsOf([.. recording.DistinctBy(trial => trial.Onset)], label, Trial)),
        ];
        if (rest.Length == 0)
        {
            throw new EegException(
                Problem.NotEnoughData,
                Invariant($"-RestLabel needs {sliding!.Window + Settling} s between trials, and there is less. ")
                    + "Use a shorter -Window, or trials that end earlier."
            );
        }

        return rest;
    }

    /// <summary>Each ends where a trial begins, and is no longer than a trial. Rejected trials are no rest.</summary>
    private IEnumerable<Epoch> GapsOf(Epoch[] trials, string label, ModelTrial shape)
    {
        IEnumerable<Marker> cues = trials[0]
            .Source.Markers.Where(m => shape.Cues.Any(cue => m.Names.Contains(cue.Marker)));
        double[] onsets = [.. cues.Select(cue => cue.Onset).Union(trials.Select(trial => trial.Onset))];
        foreach (Epoch trial in trials)
        {
            double end = trial.Onset + Math.Min(0, shape.Start);
            double previous = onsets.Where(onset => onset < trial.Onset).DefaultIfEmpty(double.MinValue).Max();
            double from = Math.Max(previous + shape.End + Settling, end - (shape.End - shape.Start));
            int count = trial.Source.ToSamples(end - from);
            if (
                count >= trial.Source.ToSamples(sliding!.Window)
                && trial.Slice(trial.Source.ToSamples(end - trial.Time) - count, count) is { } gap
            )
            {
                yield return gap.With(
                    trial.Tag with
                    {
                        Label = label,
                        Onset = gap.Time,
                        Start = 0,
                        IsBetweenTrials = true,
                    }
                );
            }
        }
    }
}
