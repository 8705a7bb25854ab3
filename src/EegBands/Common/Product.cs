namespace EegBands;

/// <summary>What files and reports say about what made them.</summary>
internal static class Product
{
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
