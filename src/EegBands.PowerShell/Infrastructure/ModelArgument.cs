namespace EegBands.PowerShell;

/// <summary>Reads a parameter that takes a model or its path.</summary>
internal static class ModelArgument
{
    public static BandModel Read(object value, string parameter, PSCmdlet cmdlet) =>
        Row.Unwrap(value) switch
        {
            BandModel given => given,
            string path => ModelFile.Load(Paths.Single(cmdlet, path)),
            FileInfo file => ModelFile.Load(file.FullName),
            var other => throw Errors.WrongInput(other, $"a model or its path in -{parameter}"),
        };

    public static Prior? ReadPrior(object? value, PSCmdlet cmdlet) =>
        value is null ? null : PriorTrainer.PriorOf(Read(value, nameof(Prior), cmdlet));
}
