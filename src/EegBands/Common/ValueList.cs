using System.Collections;
using System.Globalization;

namespace EegBands;

/// <summary>A read-only list that prints its values, so that CSV exports and tables lose nothing.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
public sealed class ValueList<T> : IReadOnlyList<T>
{
    private readonly T[] _values;

    internal ValueList(IEnumerable<T> values) => _values = [.. values];

    /// <inheritdoc/>
    public int Count => _values.Length;

    /// <inheritdoc/>
    public T this[int index] => _values[index];

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)_values).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => _values.GetEnumerator();

    /// <summary>The values, separated by commas, with decimal points in every culture.</summary>
    public override string ToString() => string.Join(", ", _values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));
}
