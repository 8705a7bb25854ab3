using System.Management.Automation.Language;
using System.Text.RegularExpressions;

namespace EegBands.PowerShell;

/// <summary>
/// Tab completion of channels, events, bands and methods. EegBands.psm1 registers it for every cmdlet.
/// </summary>
internal static partial class ArgumentCompletion
{
    private const string TenTwenty = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 Oz O2";

    private static readonly Dictionary<string, Func<Upstream, IEnumerable<string>>> Values = new(
        StringComparer.OrdinalIgnoreCase
    )
    {
        ["Channel"] = Channels,
        ["ExcludeChannel"] = Channels,
        ["Interpolate"] = upstream => Channels(upstream).Prepend(FilterRequest.Auto),
        ["OcularChannel"] = Channels,
        ["SlowPotential"] = Channels,
        ["Reference"] = upstream => Channels(upstream).Prepend("Average"),
        ["Event"] = upstream => upstream.Events().Order(StringComparer.Ordinal),
        ["Region"] = _ => ScalpRegion.Names,
        ["Band"] = _ =>
            [
                nameof(TextbookBands.Classic),
                nameof(TextbookBands.Niedermeyer),
                IndividualBands.Name,
                .. TextbookBands.Classic.Select(band => band.Name!),
            ],

        // -Method is an enum, which PowerShell completes by itself, in this order.
        ["BaselineMethod"] = _ => Enum.GetNames<BandMethod>().Order(StringComparer.Ordinal),
    };

    public static string[] Parameters => [.. Values.Keys];

    public static CompletionResult[] Complete(string parameter, string word, CommandAst command, SessionState session)
    {
        string typed = word.Trim('\'', '"');
        Func<Upstream, IEnumerable<string>> offer = Values[parameter];
        return
        [
            .. offer(new Upstream(command, session))
                .Distinct()
                .Where(value => value.Length > 0 && Wildcard.Matches(value, typed + "*"))
                .Select(value => new CompletionResult(Quote(value), value, CompletionResultType.ParameterValue, value)),
        ];
    }

    private static string[] Channels(Upstream upstream) =>
        upstream.Channels() is { Length: > 0 } names ? names : TenTwenty.Split(' ');

    // Labels come from files, so anything but a plain word is quoted. That includes numbers, or 007 would become 7.
    private static string Quote(string value) =>
        PlainWord().IsMatch(value) ? value : $"'{CodeGeneration.EscapeSingleQuotedStringContent(value)}'";

    [GeneratedRegex(@"\A\p{L}[\w-]*\z")]
    private static partial Regex PlainWord();
}
