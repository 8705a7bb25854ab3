using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegBands;

// What makes one number of a span.
internal static partial class SpanMath
{
    [MethodImpl(Lanes.Hot)]
    public static T Dot<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
        where T : unmanaged, IFloatingPointIeee754<T> => Total<T, MultiplyingAndAdding<T>>(a, b);

    [MethodImpl(Lanes.Hot)]
    public static T Sum<T>(ReadOnlySpan<T> a)
        where T : unmanaged, IFloatingPointIeee754<T> => Total<T, AddingUp<T>>(a, a);

    [MethodImpl(Lanes.Hot)]
    public static T SumOfSquares<T>(ReadOnlySpan<T> a)
        where T : unmanaged, IFloatingPointIeee754<T> => Dot(a, a);

    [MethodImpl(Lanes.Hot)]
    public static T Norm<T>(ReadOnlySpan<T> a)
        where T : unmanaged, IFloatingPointIeee754<T> => T.Sqrt(Dot(a, a));

    [MethodImpl(Lanes.Hot)]
    public static T Distance<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
        where T : unmanaged, IFloatingPointIeee754<T> => T.Sqrt(Total<T, AddingSquaredDifferences<T>>(a, b));

    /// <summary>Of values that hold no NaN, and at least one number.</summary>
    [MethodImpl(Lanes.Hot)]
    public static (T Low, T High) Range<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        (T low, T high) = (values[0], values[0]);
        int i = 0;
        if (values.Length >= 2 * Vector<T>.Count)
        {
            (Vector<T> lows, Vector<T> highs) = (At(values, 0), At(values, 0));
            for (; i + Vector<T>.Count <= values.Length; i += Vector<T>.Count)
            {
                lows = Vector.MinNative(lows, At(values, i));
                highs = Vector.MaxNative(highs, At(values, i));
            }

            for (int lane = 0; lane < Vector<T>.Count; lane++)
            {
                (low, high) = (T.Min(low, lows[lane]), T.Max(high, highs[lane]));
            }
        }

        for (; i < values.Length; i++)
        {
            (low, high) = (T.Min(low, values[i]), T.Max(high, values[i]));
        }

        return (low, high);
    }

    /// <summary>NaN if any is.</summary>
    [MethodImpl(Lanes.Hot)]
    public static T Max<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        T largest = values[0];
        foreach (T value in values)
        {
            largest = T.Max(largest, value);
        }

        return largest;
    }

    /// <summary>The value that is furthest from 0, with its sign.</summary>
    public static double MaxMagnitude(ReadOnlySpan<double> values)
    {
        (double low, double high) = Range(values);
        return high >= -low ? high : low;
    }

    /// <summary>In four chains, which hides the latency of an addition.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Total<T, TOperation>(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TOperation : IOperation<T>
    {
        RequireLength(b.Length, a.Length);
        int width = Vector<T>.Count;
        Vector<T> first = default;
        int i = 0;
        if (a.Length >= 4 * width)
        {
            Vector<T> second = default;
            Vector<T> third = default;
            Vector<T> fourth = default;
            for (; i + (4 * width) <= a.Length; i += 4 * width)
            {
                first = TOperation.Of(At(a, i), At(b, i), first);
                second = TOperation.Of(At(a, i + width), At(b, i + width), second);
                third = TOperation.Of(At(a, i + (2 * width)), At(b, i + (2 * width)), third);
                fourth = TOperation.Of(At(a, i + (3 * width)), At(b, i + (3 * width)), fourth);
            }

            first = first + second + (third + fourth);
        }

        for (; i + width <= a.Length; i += width)
        {
            first = TOperation.Of(At(a, i), At(b, i), first);
        }

        var rest = new Vector<T>(Vector.Sum(first));
        for (; i < a.Length; i++)
        {
            rest = TOperation.Of(new(a[i]), new(b[i]), rest);
        }

        return rest.ToScalar();
    }

    private readonly struct AddingUp<T> : IOperation<T>
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c) => a + c;
    }

    private readonly struct AddingSquaredDifferences<T> : IOperation<T>
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c) => ((a - b) * (a - b)) + c;
    }
}
