namespace EegBands;

/// <summary>A subject's evaluations, and the methods that this run had to try for them.</summary>
internal sealed record SubjectOutcome(Evaluation[] Results, string[] Computed);

/// <summary>Compares methods subject by subject, and keeps a file for each, so that no work is done twice.</summary>
internal sealed class Study(string folder, StudySettings settings, StudyMethods methods)
{
    /// <summary>Whether to compute results that are already there.</summary>
    public bool Redoes { get; init; }

    public StudyPrior? Prior { get; init; }

    public SubjectOutcome Run(StudySubject subject, WorkContext work)
    {
        try
        {
            return Resume(subject, work);
        }
        catch (EegException error)
        {
            throw new EegException(error.Problem, $"{subject.Name} was left out. {error.Message}", error);
        }
    }

    private SubjectOutcome Resume(StudySubject subject, WorkContext work)
    {
        // The subject's warnings are kept apart, to be stored with the result.
        WorkContext own = work.Apart(settings.Seed);
        StudyRecording[] recordings = SubjectData.Import(subject, settings, own);
        string fingerprint = StudyFingerprint.Of(recordings, settings);
        string path = StudyResultFile.PathFor(folder, subject.Name);

        StudyResult? result = ReadEarlier(path, work);
        bool isCurrent =
            result is not null
            && (result.Fingerprint == fingerprint || LegacyFingerprint.Matches(result, recordings, settings));
        result = isCurrent ? result?.Only(IsReusable) : null;

        string[] computed = [];
        if (result is null || !methods.Names.All(result.HasTried))
        {
            TestDesign design = new(SubjectData.FilterAndCut(recordings, settings, own), null, settings.Test, own);
            var comparison = new SubjectComparison(subject.Name, fingerprint, design, methods, own)
            {
                Prior = Prior?.For(subject.Name, design.Trials.Classes, own),
            };
            result = comparison.Complete(result);
            computed = comparison.Computed;
            StudyResultFile.Write(path, result);
        }

        return new SubjectOutcome(Present(result.Only(methods.Includes), work), computed);
    }

    private bool IsReusable(StoredAttempt attempt) =>
        Redoes ? !methods.Includes(attempt) : !methods.Supersedes(attempt);

    private StudyResult? ReadEarlier(string path, WorkContext work)
    {
        try
        {
            return File.Exists(path) ? StudyResultFile.Read(path) : null;
        }
        catch (EegException) when (Redoes)
        {
            return null;
        }
        catch (EegException error) when (error.Problem == Problem.DamagedFile)
        {
            work.Warn($"'{path}' was damaged, so it is computed anew.");
            return null;
        }
    }

    /// <summary>The rows, with their warnings given as if they had just been computed.</summary>
    private static Evaluation[] Present(StudyResult result, WorkContext work)
    {
        foreach (StoredAttempt attempt in result.Attempts.Where(attempt => attempt.Version != Product.Version))
        {
            work.Warn(
                $"Some results were computed by EegBands {attempt.Version}, and this is {Product.Version}. "
                    + "-Force computes them anew."
            );
        }

        if (result.Evaluations.Length == 0)
        {
            throw new EegException(Problem.NotEnoughData, string.Join(' ', result.Attempts[0].Warnings));
        }

        foreach (string warning in result.Warnings)
        {
            work.Warn($"{result.Subject}: {warning}");
        }

        Evaluation[] rows = result.ToEvaluations();
        Verdicts.WarnIfHopeless(rows[0], work);
        if (rows.Any(row => row.Details.Support is null))
        {
            work.Warn($"{StandingCaveats.NotChecked} -Force does that.");
        }

        return rows;
    }
}
