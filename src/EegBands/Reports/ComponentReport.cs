using System.Xml.Linq;

namespace EegBands;

/// <summary>A page for picking independent components: what was recognized, and every one's pictures.</summary>
internal static class ComponentReport
{
    private const string HowToRead =
        "Each line shows what a component puts on the scalp, its spectrum, and the ten seconds in which it is "
        + "strongest. The eyes lie at the front and are slow. A muscle is a spot at the rim, with a level or rising "
        + "spectrum. A peak in the spectrum is a rhythm of the brain, which would be lost with the component. To "
        + "remove some, give their rows to Invoke-EegFilter -Component.";

    private const string Limits =
        "The kinds come from fixed rules, and Other means only that no rule applied. Some of an artefact always stays "
        + "in the other components, so cleaning does not show that a result is the brain's.";

    public static string Write(EegComponent[] components, WorkContext work)
    {
        using WorkProgress progress = work.Begin("Drawing the components", components.Length);
        XElement[] lines = work.Map(components.Length, k =>
        {
            XElement figures = Html.Figures(ComponentFigures.Of(components[k]), k * ComponentFigures.MostPanelsEach);
            progress.Advance();
            return Html.Block("component", [figures]);
        });

        IGrouping<Decomposition, EegComponent>[] runs = [.. components.GroupBy(component => component.Origin)];
        List<XElement> content =
        [
            Html.Block("finding", runs.SelectMany(Sentences).Select(text => Html.Text("p", text))),
            Html.Note(Limits),
            Html.Note(HowToRead),
        ];
        foreach (IGrouping<Decomposition, EegComponent> run in runs)
        {
            string owner = runs.Length > 1 ? $"{run.Key.Name}: " : "";
            foreach (IGrouping<ComponentKind, EegComponent> kind in ByKind(run))
            {
                content.Add(Html.Text("h2", $"{owner}{kind.Key} ({kind.Count()})"));
                content.AddRange(kind.Select(component => lines[Array.IndexOf(components, component)]));
            }
        }

        return Html.Page($"Independent components of {Prose.List(runs.Select(run => run.Key.Name), 3)}", content);
    }

    private static IEnumerable<IGrouping<ComponentKind, EegComponent>> ByKind(IEnumerable<EegComponent> components) =>
        components.GroupBy(component => component.Kind).OrderBy(kind => kind.Key);

    private static IEnumerable<string> Sentences(IGrouping<Decomposition, EegComponent> shown)
    {
        Decomposition origin = shown.Key;
        string part = shown.Count() < origin.Components.Length ? $", and this page shows {shown.Count()}" : "";
        yield return $"{origin.Name}: {origin.Components.Length} components were found in {origin.Seconds} s of "
            + $"{origin.Channels.Length} channels{part}.";

        foreach (IGrouping<ComponentKind, EegComponent> kind in ByKind(shown))
        {
            if (kind.Key != ComponentKind.Other)
            {
                string share = Prose.Percent(Math.Min(1, kind.Sum(component => component.Share)));
                string indices = Prose.List(kind.Select(component => $"{component.Index}"));
                yield return $"{kind.Key}: {indices}, with {share} of the variance.";
            }
        }
    }
}
