namespace EegBands.PowerShell;

/// <summary>Loads a model that Export-BandModel saved.</summary>
/// <remarks>
/// <para>The file is data only: loading it runs no code. A damaged file, or one from a newer EegBands, gives an
/// error.</para>
/// </remarks>
/// <example>
/// <para>See which bands a model uses</para>
/// <code>(Import-BandModel person.json).GetBands()</code>
/// </example>
[Cmdlet(VerbsData.Import, "BandModel", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BandModel))]
public sealed class ImportBandModelCommand : ImportingCmdlet
{
    private protected override void Import(string file) => WriteObject(ModelFile.Load(file));
}
