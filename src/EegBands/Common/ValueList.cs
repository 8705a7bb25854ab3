using System.Collections.ObjectModel;
using System.Globalization;

namespace EegBands;

/// <summary>A read-only list that prints its values, so that CSV exports and tables lose nothing.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Naming",
    "CA1710",
    Justification = "It is a list to the people who see it."
)]
public sealed class ValueList<T> : ReadOnlyCollection<T>
{
    internal ValueList(IEnumerable<T> values)
        : base(values.ToArray()) { }

    /// <summary>The values, separated by commas, with decimal points in every culture.</summary>
    public override string ToString() =>
        string.Join(", ", this.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));
}
