namespace EegBands.PowerShell;

/// <summary>Trains a classifier on a selection, to apply to new recordings or live.</summary>
/// <remarks>
/// <para>Takes what Test-BandClassifier takes. A live stream can be filtered only forward, so the training data are
/// filtered again that way from their unfiltered source, and the selection is redone on them. The model remembers that
/// preprocessing and replays it.</para>
/// <para>Its Accuracy is cross-validated under the same conditions, with the split that the parameters give. The model
/// itself is then fitted to all the training trials.</para>
/// <para>It also takes evaluations, and trains the most accurate one's method on its trials, with its settings.</para>
/// <para>SlidingAccuracy and Lag say what to expect on a stream. A model of whole trials lags; -Sliding trains one on
/// short windows. -Adapt makes it follow a new day.</para>
/// </remarks>
/// <example>
/// <para>A model of the best bands, with its preprocessing</para>
/// <code>
/// Import-EegRecording run*.edf | Invoke-EegFilter -Reference Average -HighPass 1 |
///     Split-EegRecording Left, Right -End 4 | Find-BestBands | New-BandModel -SplitBy Recording
/// </code>
/// </example>
/// <example>
/// <para>The winner of a comparison, for a stream on another day</para>
/// <code>
/// Import-EegRecording run*.edf | Split-EegRecording Left, Right -End 4 | Compare-BandMethod Classic, Csp |
///     New-BandModel -Sliding -Adapt
/// </code>
/// </example>
[Cmdlet(VerbsCommon.New, "BandModel")]
[OutputType(typeof(BandModel))]
public sealed partial class NewBandModelCommand : ClassifyingCmdlet
{
    private readonly List<Evaluation> _results = [];

    private ModelData ModelData => field ??= new ModelData(SlidingUse);

    private protected override void Process() => ForEachInput(InputObject, Add);

    private protected override void Finish()
    {
        (Recipe recipe, TestDesign design) = _results.Count > 0 ? FromWinner() : FromBands();
        ModelData data = ModelData;
        WriteObject(Run(work => ModelTrainer.Train(recipe, design, data, work)));
    }

    private protected override TrialInput AsUsed(TrialInput input, WorkContext work) => ModelData.Prepare(input, work);

    /// <summary>A sliding window has no place in the trial.</summary>
    private protected override Band AsUsed(Band band) =>
        SlidingUse is null ? band : band with { Spec = band.Spec with { Start = null, End = null } };

    private void Add(object item)
    {
        if (item is Evaluation result)
        {
            _results.Add(result);
        }
        else
        {
            Data.Add(item);
        }
    }

    private (Recipe, TestDesign) FromBands()
    {
        (TestDesign design, Recipe? given) = Design();
        return (RecipeFor(given), design);
    }

    private (Recipe, TestDesign) FromWinner()
    {
        if (Band is not null || Data.Bands.Count > 0 || !Data.ToInput(null).IsEmpty)
        {
            throw Errors.Setting("An evaluation brings its own trials and bands. Give no others with it.");
        }

        EvaluationDetails winner = Run(work => Winner.Among(_results, work)).Details;
        TestDesign earlier = winner.Design!;
        var training = new TrialInput([], earlier.Training.Epochs, earlier.Training.Channels);
        TrialInput? tested = earlier.HasTestData ? new([], earlier.Tested) : null;
        TestDesign design = Design(training.WithChannels(Patterns), tested, earlier.Settings);
        return (RecipeFor(winner.Recipe!, hasOwnBands: false), design);
    }
}
