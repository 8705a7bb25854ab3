using System.Collections;
using System.Management.Automation.Language;

namespace EegBands.PowerShell;

/// <summary>
/// What flows into a command that is being typed, as far as variables and literal paths tell. Nothing on the line is
/// run.
/// </summary>
internal sealed class Upstream(CommandAst command, SessionState session)
{
    private const int MostFiles = 16;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public string[] Channels() =>
        [.. Recordings(Glimpse).SelectMany(recording => recording.Channels).Select(channel => channel.Name)];

    public string[] Events() =>
        [.. Recordings(WithAllMarkers).SelectMany(recording => recording.Markers).Select(marker => marker.Label)];

    private static Recording[] Glimpse(string file, WorkContext work) =>
        RecordingImporter.Import(file, new ImportOptions { To = 1 }, work);

    // One channel brings every marker.
    private static Recording[] WithAllMarkers(string file, WorkContext work)
    {
        if (Glimpse(file, work).FirstOrDefault()?.Channels.FirstOrDefault() is not { } channel)
        {
            return [];
        }

        return RecordingImporter.Import(file, new ImportOptions { Channels = [channel.Name] }, work);
    }

    private IEnumerable<Recording> Recordings(Func<string, WorkContext, Recording[]> read)
    {
        CommandBaseAst[] line = command.Parent is PipelineAst pipeline
            ? [.. pipeline.PipelineElements.TakeWhile(element => element != command), command]
            : [command];
        object[] piped = line[0] is CommandExpressionAst head ? [.. Evaluate(head.Expression)] : [];
        if (line.OfType<CommandAst>().LastOrDefault(IsImport) is { } import)
        {
            return Read([.. Arguments(import, "Path"), .. Arguments(import, "LiteralPath"), .. piped], read);
        }

        IEnumerable<object> input = piped.Concat(Arguments(command, "InputObject"));
        return input.Select(item => item is Epoch epoch ? epoch.Source : item).OfType<Recording>().Distinct();
    }

    private static bool IsImport(CommandAst element)
    {
        string withoutModule = element.GetCommandName()?.Split('\\')[^1] ?? "";
        return ChannelSelector.Same(withoutModule, "Import-EegRecording");
    }

    private IEnumerable<object> Arguments(CommandAst element, string parameter)
    {
        StaticBindingResult binding = StaticParameterBinder.BindCommand(element);
        return Evaluate(binding.BoundParameters.GetValueOrDefault(parameter)?.Value);
    }

    // Global, since this runs in the module's scope, whose own variables would hide the user's.
    private IEnumerable<object> Evaluate(Ast? expression) =>
        expression switch
        {
            StringConstantExpressionAst text => [text.Value],
            ArrayLiteralAst list => list.Elements.SelectMany(Evaluate),
            VariableExpressionAst { VariablePath: { IsUnqualified: true } path } => Items(
                session.PSVariable.GetValue($"global:{path.UserPath}")
            ),
            _ => [],
        };

    // Only lists are opened: enumerating anything else may run code, or use it up.
    private static IEnumerable<object> Items(object? value)
    {
        if (value is null)
        {
            return [];
        }

        object unwrapped = Row.Unwrap(value);
        return unwrapped is IList list ? list.OfType<object>().Select(Row.Unwrap) : [unwrapped];
    }

    private List<Recording> Read(IEnumerable<object> paths, Func<string, WorkContext, Recording[]> read)
    {
        using var timeout = new CancellationTokenSource(Patience);
        var work = new WorkContext(cancellation: timeout.Token);
        List<Recording> recordings = [];
        IEnumerable<string> files = paths.SelectMany(Files).Take(MostFiles);
        foreach (string file in files.TakeWhile(_ => !timeout.IsCancellationRequested))
        {
            try
            {
                recordings.AddRange(read(file, work));
            }
            catch (Exception error) when (error is EegException or OperationCanceledException)
            {
                // A file that is damaged or slow offers nothing. Running the line will say what is wrong with it.
            }
        }

        return recordings;
    }

    private string[] Files(object path)
    {
        try
        {
            return path switch
            {
                FileInfo file => [file.FullName],
                string pattern => Paths.Existing(session, pattern),
                _ => [],
            };
        }
        catch (EegException)
        {
            return [];
        }
    }
}
