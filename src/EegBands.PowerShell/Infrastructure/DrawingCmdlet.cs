using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace EegBands.PowerShell;

/// <summary>A cmdlet that gathers results, and writes one file that a browser can show.</summary>
public abstract class DrawingCmdlet : ExportingCmdlet
{
    private protected DrawingCmdlet() { }

    /// <summary>
    /// Evaluations, bands, models, maps, spectra, rows of features, predictions, group statistics, components, epochs
    /// or recordings.
    /// </summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Opens the file in the default program once it is written.</summary>
    [Parameter]
    public SwitchParameter Show { get; set; }

    private protected ResultSet Results { get; } = new();

    /// <summary>The first is the usual one.</summary>
    private protected abstract string[] Extensions { get; }

    private protected abstract string Draw(WorkContext work);

    private protected override void Prepare()
    {
        if (!Extensions.Contains(System.IO.Path.GetExtension(FullPath), StringComparer.OrdinalIgnoreCase))
        {
            string format = Extensions[0][1..].ToUpperInvariant();
            throw Errors.Setting(
                $"{MyInvocation.MyCommand.Name} writes {format}, so '{Path}' must end in {Extensions[0]}."
            );
        }

        base.Prepare();
    }

    private protected override void Process() => ForEachInput(InputObject, Gather);

    private protected override void Finish()
    {
        if (!ShouldProcess(FullPath, "Write the file"))
        {
            return;
        }

        if (Results.IsEmpty)
        {
            throw new EegException(Problem.NotEnoughData, $"No result arrived, so '{Path}' was not written.");
        }

        string text = Run(Draw);
        OutputFile.Write(FullPath, Force, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
        if (Show)
        {
            OpenInViewer();
        }
    }

    private void Gather(object item)
    {
        if (Results.TryAdd(EvaluationRows.Restore(item)))
        {
            return;
        }

        if (!BandRows.IsBand(item))
        {
            throw Errors.WrongInput(
                item,
                "results of EegBands as they left their cmdlet, not copies from a CSV file or Select-Object"
            );
        }

        foreach (Band band in BandRows.ReadOne(item))
        {
            Results.TryAdd(band);
        }
    }

    private void OpenInViewer()
    {
        try
        {
            var start = new ProcessStartInfo(FullPath) { UseShellExecute = true };
            System.Diagnostics.Process.Start(start)?.Dispose();
        }
        catch (Win32Exception error)
        {
            WriteWarning($"'{Path}' was written, but no program would open it. {error.Message}");
        }
    }
}
