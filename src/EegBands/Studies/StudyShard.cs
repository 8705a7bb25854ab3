namespace EegBands;

/// <summary>
/// One machine's part of a cohort. Numbers wrap around, so 1 to n and 0 to n - 1 both cover everyone once.
/// </summary>
internal sealed record StudyShard(int Number, int Count)
{
    /// <summary>The Slurm array that the study's folder should remember; null for none.</summary>
    public SlurmArray? Array { get; private init; }

    /// <summary>What was given, filled in from a Slurm job array's variables; the whole cohort outside one.</summary>
    /// <param name="number">The user's.</param>
    /// <param name="count">The user's.</param>
    /// <param name="variable">Reads the environment.</param>
    /// <param name="folder">The study's folder, which may remember an earlier array.</param>
    public static StudyShard Resolve(int? number, int? count, Func<string, string?> variable, string? folder = null)
    {
        if (number is not null)
        {
            return Given(number.Value, count);
        }

        if (SlurmArray.Variable("ID", variable) is { } task)
        {
            return count is null
                ? OfArray(task, SlurmArray.Of(task, variable), folder)
                : new StudyShard(task, count.Value);
        }

        if (count is not (null or 1))
        {
            throw new EegException(Problem.InvalidSetting, "-ShardCount needs -Shard, or a Slurm job array.");
        }

        return new StudyShard(0, 1);
    }

    public T[] Take<T>(T[] all) => [.. all.Where((_, i) => (i + 1) % Count == Number % Count)];

    private static StudyShard Given(int number, int? count)
    {
        if (count is null)
        {
            throw new EegException(Problem.InvalidSetting, "-Shard needs -ShardCount.");
        }

        if (number > count)
        {
            throw new EegException(Problem.InvalidSetting, $"-Shard {number} is more than -ShardCount {count}.");
        }

        return new StudyShard(number, count.Value);
    }

    private static StudyShard OfArray(int task, SlurmArray? array, string? folder)
    {
        SlurmArray? earlier = folder is null || array?.LooksWhole == true ? null : SlurmArray.RememberedIn(folder);
        if (earlier?.Has(task) == true)
        {
            return new StudyShard(task / earlier.Step, earlier.Count);
        }

        if (array is null or { Count: 1, First: > 1 })
        {
            string cause = array is null
                ? "The Slurm array's task numbers are not evenly spaced"
                : $"Task {task} is alone in its Slurm array, and the study's folder knows of no earlier one";
            throw new EegException(Problem.InvalidSetting, $"{cause}, so give -ShardCount.");
        }

        return new StudyShard(task / array.Step, array.Count) { Array = array.Count > 1 ? array : null };
    }
}
