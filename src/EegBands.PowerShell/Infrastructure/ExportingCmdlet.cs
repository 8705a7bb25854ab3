namespace EegBands.PowerShell;

/// <summary>A cmdlet that writes a file, and replaces one only when told to.</summary>
public abstract class ExportingCmdlet : EegCmdlet
{
    private protected ExportingCmdlet() { }

    /// <summary>The file to write. No character is taken as a wildcard.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string Path { get; set; } = "";

    /// <summary>Replaces the file if it exists.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected string FullPath => field ??= Paths.Full(this, Path);

    // Refusing now spares the user the work upstream.
    private protected override void Prepare() => OutputFile.CheckAhead(FullPath, Force);
}
