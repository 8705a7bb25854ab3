using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>
/// Arithmetic on whole spans of floats or doubles. TensorPrimitives does the same, but under PowerShell's tiered
/// compilation it ran unoptimized for most of a first command. A result may be written over an operand.
/// </summary>
internal static partial class SpanMath
{
    /// <summary>a and b are the operands, and c a third where there is one.</summary>
    private interface IOperation<T>
    {
        static abstract Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c);
    }

    [MethodImpl(Lanes.Hot)]
    public static void Add<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Adding<T>>(a, b, b, result);

    [MethodImpl(Lanes.Hot)]
    public static void Add<T>(ReadOnlySpan<T> a, T b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Adding<T>>(a, b, a, result);

    [MethodImpl(Lanes.Hot)]
    public static void Subtract<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Subtracting<T>>(a, b, b, result);

    [MethodImpl(Lanes.Hot)]
    public static void Subtract<T>(ReadOnlySpan<T> a, T b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Subtracting<T>>(a, b, a, result);

    [MethodImpl(Lanes.Hot)]
    public static void Multiply<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Multiplying<T>>(a, b, b, result);

    [MethodImpl(Lanes.Hot)]
    public static void Multiply<T>(ReadOnlySpan<T> a, T b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Multiplying<T>>(a, b, a, result);

    [MethodImpl(Lanes.Hot)]
    public static void Divide<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Dividing<T>>(a, b, b, result);

    [MethodImpl(Lanes.Hot)]
    public static void Divide<T>(ReadOnlySpan<T> a, T b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Dividing<T>>(a, b, a, result);

    /// <summary>A NaN gives way to b.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Max<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Larger<T>>(a, b, b, result);

    [MethodImpl(Lanes.Hot)]
    public static void Max<T>(ReadOnlySpan<T> a, T b, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, Larger<T>>(a, b, a, result);

    /// <summary>a × b + c.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void MultiplyAdd<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ReadOnlySpan<T> c, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, MultiplyingAndAdding<T>>(a, b, c, result);

    /// <summary>a × b + c.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void MultiplyAdd<T>(ReadOnlySpan<T> a, T b, ReadOnlySpan<T> c, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, MultiplyingAndAdding<T>>(a, b, c, result);

    /// <summary>(a + b) × c.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void AddMultiply<T>(ReadOnlySpan<T> a, T b, ReadOnlySpan<T> c, Span<T> result)
        where T : unmanaged, IFloatingPointIeee754<T> => Apply<T, AddingAndMultiplying<T>>(a, b, c, result);

    /// <summary>For positive values of normal size, to single precision.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Log(Span<float> values) => Apply<float, Logarithm>(values, 0, values, values);

    /// <summary>Values below −87 count as −87, which keeps the results normal numbers.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Exp(Span<float> values) => Apply<float, Exponential>(values, 0, values, values);

    [MethodImpl(Lanes.Hot)]
    public static void Log(Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = Math.Log(value);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public static void Convert(ReadOnlySpan<float> source, Span<double> target)
    {
        int width = Vector<double>.Count;
        int i = 0;
        for (; i + (2 * width) <= source.Length; i += 2 * width)
        {
            Vector<float> values = At(source, i);
            Vector.WidenLower(values).CopyTo(target[i..]);
            Vector.WidenUpper(values).CopyTo(target[(i + width)..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] = source[i];
        }
    }

    [MethodImpl(Lanes.Hot)]
    public static void Convert(ReadOnlySpan<double> source, Span<float> target)
    {
        int width = Vector<double>.Count;
        int i = 0;
        for (; i + (2 * width) <= source.Length; i += 2 * width)
        {
            Vector.Narrow(At(source, i), At(source, i + width)).CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] = (float)source[i];
        }
    }

    /// <summary>In place, and through double precision.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Scale(Span<float> values, double factor)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= values.Length; i += Vector<float>.Count)
        {
            Vector.Widen(At<float>(values, i), out Vector<double> low, out Vector<double> high);
            Vector.Narrow(low * factor, high * factor).CopyTo(values[i..]);
        }

        for (; i < values.Length; i++)
        {
            values[i] = (float)(values[i] * factor);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static Vector<T> At<T>(ReadOnlySpan<T> values, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)index);

    /// <summary>What fills no vector goes through one all the same, so that no result depends on its place.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void Apply<T, TOperation>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ReadOnlySpan<T> c, Span<T> result)
        where T : unmanaged
        where TOperation : IOperation<T>
    {
        RequireLength(Math.Min(Math.Min(b.Length, c.Length), result.Length), a.Length);
        int i = 0;
        for (; i + Vector<T>.Count <= a.Length; i += Vector<T>.Count)
        {
            TOperation.Of(At(a, i), At(b, i), At(c, i)).StoreUnsafe(ref MemoryMarshal.GetReference(result), (nuint)i);
        }

        for (; i < a.Length; i++)
        {
            result[i] = TOperation.Of(new(a[i]), new(b[i]), new(c[i])).ToScalar();
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Apply<T, TOperation>(ReadOnlySpan<T> a, T b, ReadOnlySpan<T> c, Span<T> result)
        where T : unmanaged
        where TOperation : IOperation<T>
    {
        RequireLength(Math.Min(c.Length, result.Length), a.Length);
        var all = new Vector<T>(b);
        int i = 0;
        for (; i + Vector<T>.Count <= a.Length; i += Vector<T>.Count)
        {
            TOperation.Of(At(a, i), all, At(c, i)).StoreUnsafe(ref MemoryMarshal.GetReference(result), (nuint)i);
        }

        for (; i < a.Length; i++)
        {
            result[i] = TOperation.Of(new(a[i]), all, new(c[i])).ToScalar();
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void RequireLength(int length, int least) =>
        ArgumentOutOfRangeException.ThrowIfLessThan(length, least);

    private readonly struct Adding<T> : IOperation<T>
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c) => a + b;
    }

    private readonly struct Subtracting<T> : IOperation<T>
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c) => a - b;
    }

    private readonly struct Multiplying<T> : IOperation<T>
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c) => a * b;
    }

    private readonly struct Dividing<T> : IOperation<T>
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c) => a / b;
    }

    private readonly struct Larger<T> : IOperation<T>
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c) =>
            Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);
    }

    private readonly struct MultiplyingAndAdding<T> : IOperation<T>
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c) => (a * b) + c;
    }

    private readonly struct AddingAndMultiplying<T> : IOperation<T>
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector<T> Of(Vector<T> a, Vector<T> b, Vector<T> c) => (a + b) * c;
    }

    /// <summary>With x = m·2ⁿ and m near 1, ln m = 2·artanh((m − 1) / (m + 1)).</summary>
    private readonly struct Logarithm : IOperation<float>
    {
        private const int BitsOfRootOfHalf = 0x3F3504F3;
        private const int MantissaBits = 23;

        [MethodImpl(Lanes.Inline)]
        public static Vector<float> Of(Vector<float> a, Vector<float> b, Vector<float> c)
        {
            Vector<int> bits = Vector.AsVectorInt32(a);
            Vector<int> power = (bits - new Vector<int>(BitsOfRootOfHalf)) >> MantissaBits;
            Vector<float> m = Vector.AsVectorSingle(bits - (power << MantissaBits));
            Vector<float> s = (m - Vector<float>.One) / (m + Vector<float>.One);
            Vector<float> square = s * s;
            Vector<float> series = Vector.MultiplyAddEstimate(square, new(2 / 9f), new(2 / 7f));
            series = Vector.MultiplyAddEstimate(series, square, new(2 / 5f));
            series = Vector.MultiplyAddEstimate(series, square, new(2 / 3f));
            series = Vector.MultiplyAddEstimate(series, square, new(2f));

            // The last term is 0, or NaN for what is not finite.
            return Vector.MultiplyAddEstimate(Vector.ConvertToSingle(power), new(0.69314718f), series * s) + (a - a);
        }
    }

    /// <summary>With x = n·ln 2 + r, eˣ is 2ⁿ times Taylor's series in r.</summary>
    private readonly struct Exponential : IOperation<float>
    {
        private const int MantissaBits = 23;

        // Adding 1.5·2²³ rounds to a whole number, and leaves that in the lowest bits.
        private const float Rounder = 12582912;

        [MethodImpl(Lanes.Inline)]
        public static Vector<float> Of(Vector<float> a, Vector<float> b, Vector<float> c)
        {
            Vector<float> x = Vector.MinNative(new(88f), Vector.MaxNative(new(-87f), a));
            Vector<float> shifted = Vector.MultiplyAddEstimate(x, new(1.44269504f), new(Rounder));
            Vector<float> n = shifted - new Vector<float>(Rounder);

            // ln 2 in two parts, of which the first times n is exact.
            Vector<float> r = Vector.MultiplyAddEstimate(n, new(-0.693359375f), x);
            r = Vector.MultiplyAddEstimate(n, new(2.12194440e-4f), r);
            Vector<float> series = Vector.MultiplyAddEstimate(r, new(1 / 720f), new(1 / 120f));
            series = Vector.MultiplyAddEstimate(series, r, new(1 / 24f));
            series = Vector.MultiplyAddEstimate(series, r, new(1 / 6f));
            series = Vector.MultiplyAddEstimate(series, r, new(1 / 2f));
            series = Vector.MultiplyAddEstimate(series, r, Vector<float>.One);
            series = Vector.MultiplyAddEstimate(series, r, Vector<float>.One);
            Vector<int> scale =
                (Vector.AsVectorInt32(shifted) << MantissaBits) + Vector.AsVectorInt32(Vector<float>.One);
            return series * Vector.AsVectorSingle(scale);
        }
    }
}
