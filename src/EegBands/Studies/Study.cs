namespace EegBands;

/// <summary>A subject's evaluations, and the methods that this run had to try for them.</summary>
internal sealed record SubjectOutcome(Evaluation[] Results, string[] Computed)
{
    /// <summary>Set for a subject who was not classified.</summary>
    public SubjectSpectra? Measured { get; init; }

    /// <summary>Over all the channels and recordings.</summary>
    public long SampleCount { get; init; }
}

/// <summary>Compares methods subject by subject, and keeps a file for each, so that no work is done twice.</summary>
internal sealed class Study(string folder, StudySettings settings, StudyMethods methods)
{
    private const long SamplesAtOnce = 40_000_000;
    private const int MostAtOnce = 8;

    /// <summary>Whether to compute results that are already there.</summary>
    public bool Redoes { get; init; }

    public StudyPrior? Prior { get; init; }

    /// <summary>Whether to store each class's spectra, and classify nothing.</summary>
    public bool OnlyMeasures { get; init; }

    /// <summary>
    /// How many of the next subjects to run side by side. One who is only measured cannot keep several threads busy,
    /// and the next is probably alike. Large recordings go one at a time, for memory.
    /// </summary>
    public int NextAtOnce(SubjectOutcome? last) =>
        Prior is null && last?.Measured is not null
            ? (int)Math.Clamp(SamplesAtOnce / Math.Max(1, last.SampleCount), 1, MostAtOnce)
            : 1;

    /// <summary>Each subject's outcome, or the error that left them out.</summary>
    public (SubjectOutcome? Outcome, EegException? Error)[] Run(StudySubject[] subjects, WorkContext work)
    {
        // Warnings are passed on in the subjects' order, whichever finishes first.
        WorkContext[] each = [.. subjects.Select(_ => work.Apart(work.Seed))];
        (SubjectOutcome?, EegException?) Try(int place)
        {
            try
            {
                return (Run(subjects[place], each[place]), null);
            }
            catch (EegException error)
            {
                return (null, error);
            }
        }

        (SubjectOutcome?, EegException?)[] outcomes = work.Map(subjects.Length, Try);
        Array.ForEach(each, own => own.TakeWarnings().ForEach(work.Warn));
        return outcomes;
    }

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

        string path = StudyResultFile.PathFor(folder, subject.Name);

        StudyResult? result = ReadEarlier(path, work);
        bool isCurrent = result is not null && StudyFingerprint.Matches(result, recordings, settings);
        result = isCurrent ? result?.Only(IsReusable) : null;

        StudyResult? stored = result;
        string[] computed = [];
        if (result is null || !IsFinished(result))
        {
            TrialInput input = SubjectData.FilterAndCut(recordings, settings, own);
            (result, computed) =
                OnlyMeasures || input.Trials(own).Classes.Length < 2
                    ? (
                        Measure(subject, StudyFingerprint.Quick(recordings, settings), input.Trials(own), result, own),
                        [nameof(StudyResult.Spectra)]
                    )
                    : Classify(subject.Name, StudyFingerprint.Of(recordings, settings), input, result, own);
        }

        // A result without spectra is of an earlier version, and is left as it is.
        bool isRedescribed =
            subject.Attributes.Count > 0 && !subject.Attributes.ToHashSet().SetEquals(result.Attributes);
        result = result with
        {
            Attributes = isRedescribed ? subject.Attributes : stored?.Attributes ?? result.Attributes,
        };
        if (computed.Length > 0 || (isRedescribed && result.Spectra is not null))
        {
            StudyResultFile.Write(path, result);
        }

        StudyResult shown = result.Only(attempt => !OnlyMeasures && methods.Includes(attempt));
        Evaluation[] rows = Present(shown, work);
        return new SubjectOutcome(rows, computed)
        {
            Measured = rows.Length == 0 ? new SubjectSpectra(shown) : null,
            SampleCount = recordings.Sum(item => (long)item.Recording.SampleCount * item.Recording.Channels.Count),
        };
    }

    private bool IsFinished(StudyResult result)
    {
        bool isMeasured = result.Spectra is not null && !Redoes;
        if (OnlyMeasures)
        {
            return isMeasured || (result.Evaluations.Length > 0 && !Redoes);
        }

        return result.Classes.Length < 2 ? isMeasured : methods.Names.All(result.HasTried);
    }

    private (StudyResult Result, string[] Computed) Classify(
        string subject,
        string fingerprint,
        TrialInput input,
        StudyResult? earlier,
        WorkContext own
    )
    {
        TestDesign design = new(input, null, settings.Test, own);
        var comparison = new SubjectComparison(subject, fingerprint, design, methods, own)
        {
            Prior = Prior?.For(subject, design.Trials.Classes, own),
        };
        return (comparison.Complete(earlier), comparison.Computed);
    }

    private StudyResult Measure(
        StudySubject subject,
        string fingerprint,
        TrialSet trials,
        StudyResult? earlier,
        WorkContext own
    )
    {
        bool expectsClasses = settings.Split.Events is not null || subject.Files.Any(file => file.Events is not null);
        if (expectsClasses && !OnlyMeasures)
        {
            own.Warn(
                $"Every epoch has the class '{trials.Classes[0]}', so the spectra were stored and nothing was "
                    + "classified."
            );
        }

        StudyResult result = earlier is { Evaluations.Length: > 0 }
            ? earlier
            : new StudyResult(
                subject.Name,
                fingerprint,
                DataSummary.Brief(trials) with
                {
                    Seed = settings.Seed,
                },
                trials.Classes,
                own.AllWarnings,
                []
            );
        return result with { Spectra = PersonSpectra.Of(trials, own) };
    }

    private bool IsReusable(StoredAttempt attempt) =>
        OnlyMeasures || (Redoes ? !methods.Includes(attempt) : !methods.Supersedes(attempt));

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

        if (result.Spectra is null)
        {
            work.Warn(
                "Some results were stored without spectra, so bands and groups cannot be asked of them. "
                    + "-Force adds the spectra."
            );
        }

        if (result.Evaluations.Length == 0 && result.Attempts.Length > 0)
        {
            throw new EegException(Problem.NotEnoughData, string.Join(' ', result.Attempts[0].Warnings));
        }

        foreach (string warning in result.Warnings)
        {
            work.Warn($"{result.Subject}: {warning}");
        }

        if (result.Evaluations.Length == 0)
        {
            return [];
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
