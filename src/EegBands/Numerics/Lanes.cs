using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EegBands;

/// <summary>
/// A vector of floats. Kernels are written once against it, and the JIT compiles them for the CPU's width.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T All(float value);

    /// <summary>a × b + c, fused where the CPU can.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>sum += a × b. Unlike <see cref="MulAdd"/>, it lets the JIT keep the sum in its register.</summary>
    static abstract void AddProduct(ref T sum, T a, T b);

    static abstract T Sqrt(T a);

    static abstract T Abs(T a);

    static abstract T Max(T a, T b);

    static abstract T Min(T a, T b);

    /// <summary>In each lane, <c>a &lt; b ? then : otherwise</c>.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);
}

/// <summary>Which vector type the kernels use on this CPU.</summary>
internal static class Lanes
{
    /// <summary>
    /// For kernels: PowerShell runs with tiered compilation, whose first tier is many times slower on vector code.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>For a kernel that needs every register, which it would have to share with a caller.</summary>
    public const MethodImplOptions HotAndAlone = Hot | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static bool AreWide => Vector512.IsHardwareAccelerated;

    public static int Count => AreWide ? WideLanes.Count : PortableLanes.Count;

    /// <summary>How many vectors hold this many values.</summary>
    public static int Groups(int count) => (count + Count - 1) / Count;

    public static int RoundUp(int count) => Groups(count) * Count;

    /// <summary>Adds up the lanes of one vector.</summary>
    [MethodImpl(Inline)]
    public static unsafe float Sum(float* lanes) =>
        AreWide ? Vector512.Sum(Vector512.Load(lanes)) : Vector.Sum(Vector.Load(lanes));
}

/// <summary>
/// AVX-512, which <see cref="Vector{T}"/> does not use unless the process was started with a setting.
/// </summary>
[method: MethodImpl(Lanes.Inline)]
internal struct WideLanes(Vector512<float> value) : ILanes<WideLanes>
{
    private Vector512<float> _v = value;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(Lanes.Inline)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a._v + b._v);

    [MethodImpl(Lanes.Inline)]
    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a._v - b._v);

    [MethodImpl(Lanes.Inline)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a._v * b._v);

    [MethodImpl(Lanes.Inline)]
    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a._v / b._v);

    [MethodImpl(Lanes.Inline)]
    public static WideLanes All(float value) => new(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static WideLanes MulAdd(WideLanes a, WideLanes b, WideLanes c) =>
        new(Vector512.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Lanes.Inline)]
    public static void AddProduct(ref WideLanes sum, WideLanes a, WideLanes b) =>
        sum._v = Vector512.MultiplyAddEstimate(a._v, b._v, sum._v);

    [MethodImpl(Lanes.Inline)]
    public static WideLanes Sqrt(WideLanes a) => new(Vector512.Sqrt(a._v));

    [MethodImpl(Lanes.Inline)]
    public static WideLanes Abs(WideLanes a) => new(Vector512.Abs(a._v));

    [MethodImpl(Lanes.Inline)]
    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.MaxNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static WideLanes Min(WideLanes a, WideLanes b) => new(Vector512.MinNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static WideLanes IfLess(WideLanes a, WideLanes b, WideLanes then, WideLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._v, b._v), then._v, otherwise._v));
}

/// <summary>AVX2, SSE, NEON or plain scalar code, as the runtime chooses.</summary>
[method: MethodImpl(Lanes.Inline)]
internal struct PortableLanes(Vector<float> value) : ILanes<PortableLanes>
{
    private Vector<float> _v = value;

    public static int Count => Vector<float>.Count;

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes operator +(PortableLanes a, PortableLanes b) => new(a._v + b._v);

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes operator -(PortableLanes a, PortableLanes b) => new(a._v - b._v);

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes operator *(PortableLanes a, PortableLanes b) => new(a._v * b._v);

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes operator /(PortableLanes a, PortableLanes b) => new(a._v / b._v);

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes All(float value) => new(new Vector<float>(value));

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes MulAdd(PortableLanes a, PortableLanes b, PortableLanes c) =>
        new(Vector.MultiplyAddEstimate(a._v, b._v, c._v));

    [MethodImpl(Lanes.Inline)]
    public static void AddProduct(ref PortableLanes sum, PortableLanes a, PortableLanes b) =>
        sum._v = Vector.MultiplyAddEstimate(a._v, b._v, sum._v);

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes Sqrt(PortableLanes a) => new(Vector.SquareRoot(a._v));

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes Abs(PortableLanes a) => new(Vector.Abs(a._v));

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes Max(PortableLanes a, PortableLanes b) => new(Vector.MaxNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes Min(PortableLanes a, PortableLanes b) => new(Vector.MinNative(a._v, b._v));

    [MethodImpl(Lanes.Inline)]
    public static PortableLanes IfLess(PortableLanes a, PortableLanes b, PortableLanes then, PortableLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a._v, b._v), then._v, otherwise._v));
}
