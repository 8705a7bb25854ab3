namespace EegBands;

/// <summary>Keeps a picture readable, and says what that left out.</summary>
internal static class Panels
{
    public const int Most = 12;

    /// <summary>More curves than this cannot be told apart.</summary>
    private const int MostCurves = 8;

    public static T[] Few<T>(IEnumerable<T> items, string what, WorkContext work, int most = Most)
    {
        T[] all = [.. items];
        if (all.Length > most)
        {
            work.Warn(
                $"Only {most} of {all.Length} {what} are drawn. "
                    + "Choose some with Where-Object, or with -Channel upstream."
            );
        }

        return [.. all.Take(most)];
    }

    public static T[] Curves<T>(IEnumerable<T> items, WorkContext work) => Few(items, "curves", work, MostCurves);
}
