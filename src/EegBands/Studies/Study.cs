using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace EegBands;

/// <summary>All that shapes a subject's result, besides the recordings.</summary>
internal sealed record StudySettings(BandMethod[] Methods, SplitSettings Split, Validation Validation)
{
    public FilterRequest? Filter { get; init; }

    public string[]? Channels { get; init; }

    public int PermutationCount { get; init; }

    public int Seed { get; init; }
}

/// <summary>Compares methods subject by subject, and keeps a result file for each, so that no finished work is done twice.</summary>
internal sealed class Study(string folder, StudySettings settings)
{
    /// <summary>Whether to compute results that are already there.</summary>
    public bool Redoes { get; init; }

    /// <summary>The subject's evaluations, and whether they came from an earlier run.</summary>
    public (Evaluation[] Results, bool WasStored) Run(StudySubject subject, WorkContext work)
    {
        try
        {
            WorkContext own = work.Apart(settings.Seed);
            (Recording Recording, SplitSettings Split)[] parts = Import(subject, own);
            string path = StudyResultFile.PathFor(folder, subject.Name),
                fingerprint = Fingerprint(parts);
            StudyResult? earlier = Redoes ? null : ReadEarlier(path, work);
            bool isStored = earlier?.Fingerprint == fingerprint;
            StudyResult result = isStored ? earlier! : StudyResult.Of(subject.Name, fingerprint, Compare(parts, own));
            if (!isStored)
            {
                StudyResultFile.Write(path, result);
            }
            else if (result.Data.Version != Product.Version)
            {
                work.Warn(
                    $"Some results were computed by EegBands {result.Data.Version}, and this is {Product.Version}. -Force computes them anew."
                );
            }

            Array.ForEach(result.Warnings, warning => work.Warn($"{subject.Name}: {warning}"));
            return (result.ToEvaluations(), isStored);
        }
        catch (EegException error)
        {
            throw new EegException(error.Problem, $"{subject.Name} was left out. {error.Message}", error);
        }
    }

    private static StudyResult? ReadEarlier(string path, WorkContext work)
    {
        try
        {
            return File.Exists(path) ? StudyResultFile.Read(path) : null;
        }
        catch (EegException error) when (error.Problem == Problem.DamagedFile)
        {
            work.Warn($"'{path}' was damaged, so it is computed anew.");
            return null;
        }
    }

    private (Recording, SplitSettings)[] Import(StudySubject subject, WorkContext work)
    {
        (string Path, StudyFile Line)[] files =
        [
            .. subject.Files.SelectMany(line => StudyManifest.Expand(line.Path).Select(path => (path, line))),
        ];
        if (
            files
                .CountBy(file => (file.Path, Events: string.Join(',', (file.Line.Events ?? []).AsEnumerable())))
                .FirstOrDefault(file => file.Value > 1) is
            { Value: > 1 } twice
        )
        {
            throw new EegException(Problem.InvalidInput, $"The manifest lists '{twice.Key.Path}' twice.");
        }

        return
        [
            .. files.SelectMany(file =>
                RecordingImporter
                    .Import(file.Path, new ImportOptions { Subject = subject.Name, Label = file.Line.Label }, work)
                    .Select(recording => (recording, SplitOf(file.Line)))
            ),
        ];
    }

    /// <summary>A line with a Label and no Event is one class throughout, whatever markers the file has.</summary>
    private SplitSettings SplitOf(StudyFile line)
    {
        SplitSettings split = settings.Split with { Events = line.Events ?? settings.Split.Events };
        return split is { Events: null, Window: null } && line.Label is not null
            ? SplitSettings.DefaultWindows with
            {
                RejectAbove = split.RejectAbove,
            }
            : split;
    }

    /// <summary>Of the imported content, not of paths or dates: it covers side files, and survives a copy to another machine.</summary>
    private string Fingerprint((Recording Recording, SplitSettings Split)[] parts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Add(object description) => hash.AppendData(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(description)));
        Add(settings);
        foreach ((Recording recording, SplitSettings split) in parts)
        {
            Add(
                new
                {
                    split,
                    recording.Name,
                    recording.Label,
                    recording.SampleRate,
                    recording.Channels,
                }
            );
            Add(
                new
                {
                    recording.Markers,
                    recording.Segments,
                    recording.Parts.Rejected,
                }
            );
            Array.ForEach(recording.Samples, channel =>
            {
                // In pieces, since a span of bytes ends at 2 GB.
                for (long first = 0; first < channel.Length; first += 1 << 20)
                {
                    hash.AppendData(
                        MemoryMarshal.AsBytes(
                            channel.AsSpan((int)first, (int)Math.Min(1 << 20, channel.Length - first))
                        )
                    );
                }
            });
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private Evaluation[] Compare((Recording Recording, SplitSettings Split)[] parts, WorkContext work)
    {
        string[] labels =
        [
            .. parts.SelectMany(part => part.Recording.Markers).Select(marker => marker.Label).Distinct(),
        ];
        if (
            parts.SelectMany(part => part.Split.Events ?? []).FirstOrDefault(wanted => !labels.Any(wanted.Matches)) is
            { } missing
        )
        {
            throw missing.NotAmong(labels);
        }

        ILookup<bool, (Recording Recording, SplitSettings Split)> byDefault = parts
            .Select(part =>
                part with
                {
                    Recording = settings.Filter?.CreateFilter(work).Apply(part.Recording, work) ?? part.Recording,
                }
            )
            .ToLookup(part => part.Split is { Events: null, Window: null });
        if (byDefault[true].Any() && settings.Split != new SplitSettings())
        {
            throw new EegException(
                Problem.InvalidSetting,
                "-Start, -End and -RejectAbove need to know the trials. Give -Event, or an Event column."
            );
        }

        var input = new TrialInput(
            byDefault[true].Select(part => part.Recording),
            byDefault[false].SelectMany(part => new RecordingSplitter(part.Split).Split(part.Recording, work)),
            settings.Channels
        );
        var design = new TestDesign(input, null, settings.Validation, work)
        {
            PermutationCount = settings.PermutationCount,
        };
        return Comparison.Run(
            [.. settings.Methods.Select(method => new BandUse(MethodCatalog.Create(method)))],
            design,
            work
        );
    }
}
