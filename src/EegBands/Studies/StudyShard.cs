using System.Globalization;

namespace EegBands;

/// <summary>
/// One machine's part of a cohort. Numbers wrap around, so 1 to n and 0 to n - 1 both cover everyone once.
/// </summary>
internal sealed record StudyShard(int Number, int Count)
{
    /// <summary>What was given, filled in from a Slurm job array's variables; the whole cohort outside one.</summary>
    public static StudyShard Resolve(int? number, int? count, Func<string, string?> variable)
    {
        int? Slurm(string name)
        {
            string? text = variable($"SLURM_ARRAY_TASK_{name}");
            return int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : null;
        }

        if (number is not null)
        {
            return Given(number.Value, count);
        }

        if (Slurm("ID") is { } task)
        {
            return count is null ? OfEvenArray(task, Slurm) : new StudyShard(task, count.Value);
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

    private static StudyShard OfEvenArray(int task, Func<string, int?> slurm)
    {
        int step = Math.Max(1, slurm("STEP") ?? 1);
        int tasks = slurm("COUNT") ?? 0;
        int? span = slurm("MAX") - slurm("MIN");
        bool isEven = span is null || span == (tasks - 1) * step;
        if (tasks <= 0 || !isEven)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "The Slurm array's task numbers are not evenly spaced, so give -ShardCount."
            );
        }

        return new StudyShard(task / step, tasks);
    }
}
