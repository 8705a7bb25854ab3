namespace EegBands.PowerShell;

/// <summary>Gives a prediction a column for each class's probability, such as ProbabilityLeft.</summary>
internal sealed class PredictionRows(IReadOnlyList<string> classes)
{
    private readonly string[] _columns = ColumnsFor(classes);

    public PSObject Of(Prediction prediction)
    {
        var row = new PSObject(prediction);
        foreach ((string column, double probability) in _columns.Zip(prediction.Probabilities))
        {
            row.Properties.Add(new PSNoteProperty(column, probability), preValidated: true);
        }

        return row;
    }

    /// <summary>
    /// Columns are known in any case, so classes that differ in case alone are told apart by underscores.
    /// </summary>
    private static string[] ColumnsFor(IReadOnlyList<string> classes)
    {
        List<string> columns = [];
        foreach (string label in classes)
        {
            string column = nameof(Prediction.Probability) + label;
            while (columns.Contains(column, StringComparer.OrdinalIgnoreCase))
            {
                column += "_";
            }

            columns.Add(column);
        }

        return [.. columns];
    }
}
