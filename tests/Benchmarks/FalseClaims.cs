namespace EegBands.Benchmarks;

/// <summary>The counts of false claims in one benchmark, which are judged together.</summary>
internal sealed class FalseClaims(int runs)
{
    private readonly List<int> _counts = [];

    public int Runs => runs;

    /// <summary>Notes a count, and gives it as a rate.</summary>
    public string Add(int count)
    {
        _counts.Add(count);
        return Prose.Percent(count / (double)runs);
    }

    /// <summary>Runs one design, and prints its rate.</summary>
    public void Count(string design, Func<Random, WorkContext, bool> claims)
    {
        int stream = _counts.Count;
        bool Run(int run) =>
            claims(SeededRandom.Create(stream, RandomUse.Simulation, run), new WorkContext(run, threads: 1));
        Console.WriteLine($"{design, -76}{Add(new WorkContext().Map(runs, Run).Count(claimed => claimed)), 8}");
    }

    public void Judge()
    {
        double[] excess = Significance.Holm([
            .. _counts.Select(count => Significance.BinomialTail(count, runs, Verdicts.Alpha)),
        ]);
        int tooHigh = excess.Count(pValue => pValue < Verdicts.Alpha);
        Console.WriteLine($"Significantly above 5 % after Holm's correction: {tooHigh} of {_counts.Count} rates.");
    }
}
