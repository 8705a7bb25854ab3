namespace EegBands.PowerShell;

/// <summary>A cmdlet that reads files. One that fails does not stop the rest.</summary>
public abstract class ImportingCmdlet : ComputingCmdlet
{
    private protected ImportingCmdlet() { }

    /// <summary>The files to read. Wildcards are allowed.</summary>
    [Parameter(
        Mandatory = true,
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true,
        ParameterSetName = nameof(Path)
    )]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, with no character taken as a wildcard.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    private protected abstract void Import(string file);

    private protected virtual string[] Find(string pattern, bool literal) => Paths.Existing(this, pattern, literal);

    private protected virtual void ImportAll(string[] files)
    {
        foreach (string file in files)
        {
            ForItem(file, () => Import(file));
        }
    }

    private protected sealed override void Process()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string pattern in literal ? LiteralPath : Path)
        {
            ForItem(pattern, () => ImportAll(Find(pattern, literal)));
        }
    }
}
