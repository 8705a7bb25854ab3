using System.Globalization;

namespace EegBands;

/// <summary>One machine's part of a cohort. Numbers wrap around, so 1 to n and 0 to n - 1 both cover everyone once.</summary>
internal sealed record StudyShard(int Number, int Count)
{
    /// <summary>What was given, filled in from the variables of a Slurm job array; the whole cohort outside one.</summary>
    public static StudyShard Resolve(int? number, int? count, Func<string, string?> variable)
    {
        int? Slurm(string name) =>
            int.TryParse(variable($"SLURM_ARRAY_TASK_{name}"), CultureInfo.InvariantCulture, out int value)
                ? value
                : null;
        if (number is not null)
        {
            return number <= count
                ? new StudyShard(number.Value, count.Value)
                : throw new EegException(
                    Problem.InvalidSetting,
                    count is null ? "-Shard needs -ShardCount." : $"-Shard {number} is more than -ShardCount {count}."
                );
        }

        if (Slurm("ID") is not { } task)
        {
            return count is null or 1
                ? new StudyShard(0, 1)
                : throw new EegException(Problem.InvalidSetting, "-ShardCount needs -Shard, or a Slurm job array.");
        }

        int step = Math.Max(1, Slurm("STEP") ?? 1);
        return count is not null ? new StudyShard(task, count.Value)
            : Slurm("COUNT") is { } tasks and > 0
            && (Slurm("MAX") - Slurm("MIN") ?? (tasks - 1) * step) == (tasks - 1) * step
                ? new StudyShard(task / step, tasks)
            : throw new EegException(
                Problem.InvalidSetting,
                "The Slurm array's task numbers are not evenly spaced, so give -ShardCount."
            );
    }

    public T[] Take<T>(T[] all) => [.. all.Where((_, i) => (i + 1) % Count == Number % Count)];
}
