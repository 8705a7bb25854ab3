namespace EegBands.PowerShell;

/// <summary>Maps how power changes over frequency and time after a marker, for each class and channel.</summary>
/// <remarks>
/// <para>Bands are 2 Hz wide and centred on 6 to 35 Hz; cells last a quarter of a second. A value is the mean power
/// over trials divided by the mean baseline power, less one: -0.5 is a desynchronization to half. Each has a
/// bootstrap-t interval from 2,000 resamples.</para>
/// <para>GetCells() on a map gives every cell, and GetValues(frequency) one band over time.</para>
/// </remarks>
/// <example>
/// <para>The course of 13 Hz at C3 in each class</para>
/// <code>
/// New-EegSimulation | Split-EegRecording | Get-ErdsMap -Channel C3 | ForEach-Object { $_.Label; $_.GetValues(13) }
/// </code>
/// </example>
/// <example>
/// <para>The cells in which the classes differ</para>
/// <code>
/// $map = New-EegSimulation -TrialCount 200 | Split-EegRecording | Get-ErdsMap -Channel C3 -Difference
/// $map.GetCells() | Where-Object IsSignificant
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "ErdsMap")]
[OutputType(typeof(ErdsMap), typeof(ErdsValue))]
public sealed class GetErdsMapCommand : ErdsCmdlet
{
    /// <summary>Gives the difference between each two classes, in place of each class's own map.</summary>
    [Parameter]
    public SwitchParameter Difference { get; set; }

    /// <summary>Gives a row a cell in place of a map, for Export-Csv.</summary>
    [Parameter]
    public SwitchParameter AsRows { get; set; }

    private protected override void Finish()
    {
        ErdsSettings settings = Settings(new ErdsSettings());
        TrialInput input = Data.ToInput(Patterns);
        foreach (ErdsMap map in Run(work => Map(input, settings, work)))
        {
            map.Input = input;
            map.Subject = input.Trials(Work).Subjects;
            WriteAll<object>(AsRows ? map.GetCells().Select(cell => new ErdsValue(map, cell)) : [map]);
        }
    }

    private ErdsMap[] Map(TrialInput input, ErdsSettings settings, WorkContext work)
    {
        TrialSet trials = Difference ? input.Classes(work) : input.Trials(work);
        var mapper = new ErdsMapper(trials, settings, work);
        return Difference
            ? [.. Contrast.Pairs(trials.Classes.Length).SelectMany(mapper.Difference)]
            : [.. Enumerable.Range(0, trials.Classes.Length).SelectMany(mapper.OfClass)];
    }
}
