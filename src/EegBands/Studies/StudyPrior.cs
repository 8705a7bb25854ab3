namespace EegBands;

/// <summary>The prior that a study's subjects get: one that was given, or for each, one from the others.</summary>
/// <param name="Fingerprint">Changes with the prior, or with any subject that it is made from.</param>
/// <param name="For">The prior for a subject with these classes.</param>
internal sealed record StudyPrior(string Fingerprint, Func<string, string[], WorkContext, Prior> For)
{
    public static StudyPrior Given(Prior prior)
    {
        using var hash = new ContentHash();
        hash.Add(prior);
        return new StudyPrior(hash.Finish(), (_, _, _) => prior);
    }

    /// <summary>The others are analysed only once some subject has to be computed.</summary>
    public static StudyPrior FromOthers(StudySubject[] cohort, StudySettings settings, WorkContext work)
    {
        using var hash = new ContentHash();
        ForEach(cohort, settings, work, (subject, recordings, _) =>
            hash.AddValues(subject.Name, StudyFingerprint.Of(recordings, settings))
        );

        CohortPriors? priors = null;
        Prior For(string subject, string[] classes, WorkContext own)
        {
            priors ??= Analyse(cohort, settings, work);
            return priors.For(subject, classes, own);
        }

        return new StudyPrior(hash.Finish(), For);
    }

    private static CohortPriors Analyse(StudySubject[] cohort, StudySettings settings, WorkContext work)
    {
        var priors = new CohortPriors();
        ForEach(cohort, settings, work, (subject, recordings, quiet) =>
            priors.Add(subject.Name, SubjectData.FilterAndCut(recordings, settings, quiet).Classes(quiet), quiet)
        );
        return priors;
    }

    private static void ForEach(
        StudySubject[] cohort,
        StudySettings settings,
        WorkContext work,
        Action<StudySubject, StudyRecording[], WorkContext> use
    )
    {
        using WorkProgress progress = work.Begin("Reading the subjects for the priors", cohort.Length);
        foreach (StudySubject subject in cohort)
        {
            WorkContext quiet = work.Quiet();
            try
            {
                use(subject, SubjectData.Import(subject, settings, quiet), quiet);
            }
            catch (EegException error)
            {
                work.Warn($"{subject.Name} is in no one's prior. {error.Message}");
            }

            progress.Advance();
        }
    }
}
