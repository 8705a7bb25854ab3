namespace EegBands;

/// <summary>What a recording keeps of its own after it was recognized as a copy, and took another's lineage.</summary>
/// <param name="Imported">The recording as it arrived.</param>
/// <param name="Key">Which recording its epochs count under.</param>
/// <param name="TrialOnsets">For the onset of a trial that the original has too, its onset in that file.</param>
internal sealed record CopyLink(Recording Imported, string Key, IReadOnlyDictionary<double, double> TrialOnsets);
