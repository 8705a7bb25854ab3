namespace EegBands;

/// <summary>Makes a prior, as a model that adapts, and tests it on people who were left out.</summary>
internal static class PriorTrainer
{
    public const int FewestPeople = 3;

    // Not one a person, so that the time stays linear in their number.
    private const int MostFolds = 5;

    public static BandModel Train(
        TrialInput input,
        FrequencyRange limits,
        SlidingSettings? sliding,
        WorkContext work,
        bool isGuarded = false
    )
    {
        var data = new ModelData(sliding);
        TrialInput prepared = data.Prepare(input, work);
        int people = CountPeople(prepared);
        var validation = new Validation(SplitBy.Subject) { FoldCount = Math.Min(MostFolds, people) };
        var design = new TestDesign(prepared, null, new(validation) { Adapts = true }, work) { Calibrates = false };

        var method = new PriorBands(limits, isGuarded);
        BandModel model = ModelTrainer.Train(new Recipe(method), design, data, work);
        return new BandModel(model.Content with { Prior = method.Learn(design.Training, work) });
    }

    public static Prior PriorOf(BandModel model) =>
        model.Content.Prior
        ?? throw new EegException(
            Problem.InvalidInput,
            $"-Prior takes what New-BandPrior makes, and this is a {model.Method} model of New-BandModel."
        );

    private static int CountPeople(TrialInput input)
    {
        IEnumerable<Recording> sources = input.Recordings.Concat(input.Epochs.Select(epoch => epoch.Source));
        string[] subjects = [.. sources.Select(source => source.Subject).Distinct()];
        if (subjects.Length < FewestPeople)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"A prior needs {FewestPeople} subjects or more, and these epochs have {subjects.Length}. "
                    + "Name each person with Import-EegRecording -Subject."
            );
        }

        return subjects.Length;
    }
}
