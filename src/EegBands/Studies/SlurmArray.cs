using System.Globalization;

namespace EegBands;

/// <summary>
/// The tasks of a Slurm job array. A study's folder remembers them, since Slurm describes a resubmitted task as an
/// array of its own.
/// </summary>
internal sealed record SlurmArray(int First, int Step, int Count)
{
    private const string FileName = "slurm-array.json";

    private static readonly VersionedJson Json = new("EegBands Slurm array", 1, VersionedJson.CreateOptions());

    /// <summary>Whether it is numbered as a first submission is, and not as a few tasks picked from one.</summary>
    internal bool LooksWhole => First <= 1 && Step == 1 && Count > 1;

    public static int? Variable(string name, Func<string, string?> variable) =>
        int.TryParse(variable($"SLURM_ARRAY_TASK_{name}"), CultureInfo.InvariantCulture, out int value) ? value : null;

    /// <summary>Null if the task numbers are not evenly spaced.</summary>
    public static SlurmArray? Of(int task, Func<string, string?> variable)
    {
        int step = Math.Max(1, Variable("STEP", variable) ?? 1);
        int count = Variable("COUNT", variable) ?? 0;
        int? first = Variable("MIN", variable);
        int? span = Variable("MAX", variable) - first;
        bool isEven = count > 0 && (span is null || span == (count - 1) * step);
        return isEven ? new SlurmArray(first ?? (count == 1 ? task : 1), step, count) : null;
    }

    public static SlurmArray? RememberedIn(string folder)
    {
        string path = Path.Join(folder, FileName);
        return File.Exists(path) ? Json.Read<SlurmArray>(path, Validate) : null;
    }

    public bool Has(int task) => task >= First && (task - First) % Step == 0 && (task - First) / Step < Count;

    public void RememberIn(string folder)
    {
        if (RememberedIn(folder) != this)
        {
            Json.Write(Path.Join(folder, FileName), overwrite: true, this);
        }
    }

    private static void Validate(SlurmArray array)
    {
        if (array is not { First: >= 0, Step: > 0, Count: > 0 })
        {
            throw EegException.Damaged("It is damaged. Delete it, and give -ShardCount.");
        }
    }
}
