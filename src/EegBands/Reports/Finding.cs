using System.Xml.Linq;

namespace EegBands;

/// <summary>What a report says, and what bears it out.</summary>
/// <param name="Title">The page's title.</param>
/// <param name="Answer">Which bands differ.</param>
/// <param name="Headline">
/// How well the classes were told apart, and by the eyes and muscles alone. It stands with the answer.
/// </param>
/// <param name="Sentences">The same in full, a paragraph each.</param>
/// <param name="Doubts">The reasons to distrust it.</param>
/// <param name="Results">The tables behind it.</param>
/// <param name="OwnBands">What each method's classifier uses; empty for a cohort.</param>
/// <param name="Figures">Its own figures, beyond those that any evaluations have.</param>
internal sealed record Finding(
    string Title,
    ProfileSection Answer,
    string Headline,
    string[] Sentences,
    string[] Doubts,
    XElement[] Results,
    XElement[] OwnBands,
    Figure[] Figures
);
