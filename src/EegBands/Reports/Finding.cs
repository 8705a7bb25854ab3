using System.Xml.Linq;

namespace EegBands;

/// <summary>What the top of a report says, and what bears it out.</summary>
/// <param name="Title">The page's title.</param>
/// <param name="Sentences">The answer, a paragraph each.</param>
/// <param name="Doubts">The reasons to distrust it.</param>
/// <param name="Results">The tables behind it.</param>
/// <param name="Figures">Its own figures, beyond those that any evaluations have.</param>
internal sealed record Finding(string Title, string[] Sentences, string[] Doubts, XElement[] Results, Figure[] Figures);
