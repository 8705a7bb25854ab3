namespace EegBands.PowerShell;

// Where Lab Streaming Layer's library is. Parameters.targets gives the same to other cmdlets.
public partial class GetLslStreamCommand
{
    /// <summary>
    /// Your copy of liblsl, or its folder. The default is the environment variable EEGBANDS_LSL, and else wherever the
    /// system finds libraries.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? LibraryPath { get; set; }

    private LslLibrary Library => field ??= LslLibrary.Load(LibraryPath is null ? null : Paths.Full(this, LibraryPath));
}
