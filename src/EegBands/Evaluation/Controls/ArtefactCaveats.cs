namespace EegBands;

/// <summary>Gives a result the caveats about artefacts that could change it, and no others.</summary>
internal static class ArtefactCaveats
{
    // A classifier cannot do without so large a share of its channels.
    private const double ManyBadChannels = 0.2;

    // With a smaller share, the good neighbours of a bad channel still show an effect that lies under it.
    private const double EnoughToHide = 0.05;

    private const string AnyAdvice = "Measure-EegQuality finds bad channels, and -AutoReject drops the worst epochs.";

    /// <summary>Adds the controls, and what they and the epochs' swings mean for this result.</summary>
    public static Evaluation AddTo(Evaluation result, Controls controls, Exposure exposure, WorkContext work)
    {
        Caveat[] measured = [.. controls.CaveatsFor(exposure)];
        Caveat.WarnOf(measured, work);
        Caveat[] caveats = [.. result.Details.Caveats, .. measured, .. OfSwings(result)];
        return result with { Details = result.Details with { Controls = controls, Caveats = caveats } };
    }

    /// <summary>
    /// Those that follow from the summary of the data, which is looked into only when they are asked for.
    /// </summary>
    public static IEnumerable<Caveat> OfData(Evaluation result)
    {
        if (result.Details.Data is not { } data)
        {
            yield break;
        }

        // A result that was stored without controls does not know whether its swings mattered.
        if (result.Details.Controls is null && data.LargeShare >= ArtefactAdvice.ManyLargeEpochs)
        {
            yield return Swings("Many epochs swing", data, "");
        }

        if (data.Bad is { Names.Length: > 0 } bad && (result.Details.Controls is null || Matter(bad, result)))
        {
            string advice = ArtefactAdvice.ForBadChannels(bad);
            yield return new Caveat(
                CaveatKind.Artefacts,
                $"Some channels are bad: {Prose.List(bad.Faults, 8)}. {advice}"
            );
        }

        if (data.OddChannels.Length > 0)
        {
            string names = Prose.List(data.OddChannels, 8);
            yield return new Caveat(
                CaveatKind.Artefacts,
                $"Some channels are far louder or quieter than the rest: {names}."
            );
        }
    }

    /// <summary>
    /// Bad channels matter if they are many, if they could hide an effect where none was found, if the method leans on
    /// one, or if each recording is one class, so that a fault in one recording can give its class away.
    /// </summary>
    private static bool Matter(BadChannels bad, Evaluation result)
    {
        Band[][] folds = result.Details.Bands;
        bool LeansOnOne(Band[] bands) =>
            bands.MaxBy(band => band.Score) is { UsedLabels: true, IsFallback: false } leading
            && bad.Names.Contains(leading.Place);
        double share = result.BeatsChance == true ? ManyBadChannels : EnoughToHide;
        return bad.Names.Length >= share * result.Details.Data!.Channels.Length
            || 2 * folds.Count(LeansOnOne) > folds.Length
            || result.Details.Support?.Kind is UnitKind.Recording or UnitKind.Person;
    }

    /// <summary>
    /// Swings can make a finding if they go with a class, and hide one if they are everywhere or cause the errors.
    /// </summary>
    private static IEnumerable<Caveat> OfSwings(Evaluation result)
    {
        TestDesign design = result.Details.Design!;
        DataSummary data = design.Summary;
        bool findsSomething = result.PValue < Verdicts.Alpha;
        if (data.LargeShare == 0 || result.IsConfounded)
        {
            yield break;
        }

        if (findsSomething && design.Swings.GoWithClass)
        {
            yield return Swings(
                "More epochs of one class than of another swing",
                data,
                " That alone may tell the classes apart."
            );
        }
        else if (!findsSomething && data.TypicalAmplitude > DataSummary.LargeAmplitude)
        {
            yield return Swings("Most epochs and channels swing", data, " That may hide a difference.");
        }
        else if (
            !findsSomething
            && design.Swings.GoWith(unit => 1 - result.Details.UnitAccuracies.GetValueOrDefault(unit.Id, double.NaN))
        )
        {
            yield return Swings("The errors gather in the epochs that swing", data, " That may hide a difference.");
        }
    }

    private static Caveat Swings(string which, DataSummary data, string meaning) =>
        new(
            CaveatKind.Artefacts,
            Invariant($"{which} by more than {DataSummary.LargeAmplitude} µV, as blinks and movements do.{meaning} ")
                + (data.LargeAdvice.Length > 0 ? data.LargeAdvice : AnyAdvice)
        );
}
