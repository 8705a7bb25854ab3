namespace EegBands.PowerShell;

/// <summary>Trains a classifier on a selection, to apply to new recordings or live.</summary>
/// <remarks>
/// <para>Takes what Test-BandClassifier takes. A live stream can be filtered only forward, so the training data are
/// filtered again that way from their unfiltered source, and the selection is redone on them. The model remembers that
/// preprocessing and replays it.</para>
/// <para>Its Accuracy is cross-validated under the same conditions, with the split that the parameters give. The model
/// itself is then fitted to all the training trials.</para>
/// </remarks>
/// <example>
/// <para>A model of the best bands, with its preprocessing</para>
/// <code>
/// Import-EegRecording run*.edf | Invoke-EegFilter -Reference Average -HighPass 1 |
///     Split-EegRecording Left, Right -End 4 | Find-BestBands | New-BandModel -SplitBy Recording
/// </code>
/// </example>
[Cmdlet(VerbsCommon.New, "BandModel")]
[OutputType(typeof(BandModel))]
public sealed class NewBandModelCommand : ClassifyingCmdlet
{
    private protected override void Finish()
    {
        CausalData? causal = null;
        TrialInput Refilter(TrialInput input, WorkContext work)
        {
            // The training data come first, and set the preprocessing for any test data.
            causal ??= new CausalData(input, work);
            return causal.Refilter(input);
        }

        (TestDesign design, BandUse? given) = Design(Refilter);
        Recipe recipe = RecipeFor(given);
        WriteObject(Run(work => ModelTrainer.Train(recipe, design, causal!, given?.Optimism, work)));
    }
}
