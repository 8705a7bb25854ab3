namespace EegBands.PowerShell;

/// <summary>Tests every method on the same folds, and ranks them.</summary>
/// <remarks>
/// <para>Each method chooses its bands anew in every fold. BeatsChance and BeatsClassic say which results are more than
/// luck, after a correction for having tried several methods, and a warning says so when nothing beats chance or
/// the classic bands.</para>
/// <para>Verdict says what may be claimed. It is 'confounded' where the design cannot tell the classes from drift, as
/// when each class is one recording or a few long blocks. GetCaveats() says why, and what to record instead.</para>
/// <para>EyeAccuracy and MuscleAccuracy say what the eyes alone and the muscles alone score on the same folds. Where
/// one of them beats chance, the methods that could read it get the caveat Eyes or Muscle, and Guarded shows what is
/// left.</para>
/// <para>A method that cannot run on the data is reported in a warning, and the others still run.</para>
/// </remarks>
/// <example>
/// <para>The main job</para>
/// <code>
/// Import-EegRecording run*.edf | Split-EegRecording -Event Left, Right -End 4 | Compare-BandMethod -SplitBy Recording
/// </code>
/// </example>
/// <example>
/// <para>Set a band of your own against two methods</para>
/// <code>New-EegSimulation | Split-EegRecording | Compare-BandMethod -Method Classic, Csp -Band '11-15'</code>
/// </example>
[Cmdlet(VerbsData.Compare, "BandMethod")]
[OutputType(typeof(Evaluation))]
public sealed partial class CompareBandMethodCommand : EvaluationCmdlet
{
    private const int MethodPosition = 0;

    private protected override void Finish()
    {
        (TestDesign design, Recipe? given) = Design();
        Recipe[] methods = BandUse.Lineup(Method, given, GivenPrior, Work);

        WriteAll(Run(work => Comparison.Run(methods, design, work)));
    }
}
