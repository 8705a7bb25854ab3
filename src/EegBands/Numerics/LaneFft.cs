using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// The spectra of one real signal a vector lane, for any length: a mixed-radix Stockham transform. Lanes never
/// mix, so a signal's spectrum does not depend on what it was batched with.
/// </summary>
internal sealed unsafe class LaneFft : IDisposable
{
    private readonly int _length;
    private readonly int _points;
    private readonly int[] _radices;
    private readonly float[] _roots;
    private readonly Scratch _memory;

    public LaneFft(int length)
    {
        _length = length;

        // An even signal is read as half as many complex points, and its spectrum is untangled afterwards.
        _points = length % 2 == 0 ? length / 2 : length;
        _radices = Factor(_points);
        _roots = new float[2 * length];
        for (int k = 0; k < length; k++)
        {
            _roots[2 * k] = (float)double.CosPi(2.0 * k / length);
            _roots[(2 * k) + 1] = (float)-double.SinPi(2.0 * k / length);
        }

        // Two buffers of complex points, which the passes read and write in turn, and the pairs of an odd pass.
        int largestRadix = _radices.Append(1).Max();
        _memory = new Scratch(((4L * _points) + (2 * largestRadix)) * Lanes.Count);
    }

    /// <summary>Where to put the signals: [sample][lane]. A transform overwrites it.</summary>
    public float* Input => _memory.Pointer;

    /// <summary>
    /// Writes |X[k]|² for <paramref name="binCount"/> bins to <paramref name="power"/> as [bin][lane].
    /// </summary>
    public void Power(int firstBin, int binCount, float* power)
    {
        fixed (float* roots = _roots)
        {
            if (Lanes.AreWide)
            {
                Power(roots, firstBin, binCount, (WideLanes*)power);
            }
            else
            {
                Power(roots, firstBin, binCount, (PortableLanes*)power);
            }
        }
    }

    /// <summary>
    /// Writes X[k] from bin 0 on: a row of real and a row of imaginary parts for each, <paramref name="stride"/> apart.
    /// </summary>
    public void Coefficients(int binCount, float* target, int stride)
    {
        fixed (float* roots = _roots)
        {
            if (Lanes.AreWide)
            {
                Coefficients<WideLanes>(roots, binCount, target, stride);
            }
            else
            {
                Coefficients<PortableLanes>(roots, binCount, target, stride);
            }
        }
    }

    public void Dispose() => _memory.Dispose();

    private static int[] Factor(int n)
    {
        List<int> radices = [];
        for (; n % 4 == 0; n /= 4)
        {
            radices.Add(4);
        }

        for (int prime = 2; n > 1; prime++)
        {
            for (; n % prime == 0; n /= prime)
            {
                radices.Add(prime);
            }
        }

        return [.. radices];
    }

    [MethodImpl(Lanes.Hot)]
    private void Power<T>(float* roots, int firstBin, int binCount, T* power)
        where T : unmanaged, ILanes<T>
    {
        T* points = Transform<T>(roots);
        for (int k = firstBin; k < firstBin + binCount; k++)
        {
            Bin(points, roots, k, out T re, out T im);
            power[k - firstBin] = T.MulAdd(re, re, im * im);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Coefficients<T>(float* roots, int binCount, float* target, int stride)
        where T : unmanaged, ILanes<T>
    {
        T* points = Transform<T>(roots);
        for (int k = 0; k < binCount; k++, target += 2 * stride)
        {
            Bin(points, roots, k, out T re, out T im);
            Unsafe.WriteUnaligned(target, re);
            Unsafe.WriteUnaligned(target + stride, im);
        }
    }

    /// <summary>Transforms the input, and returns the buffer that holds the complex points afterwards.</summary>
    [MethodImpl(Lanes.Hot)]
    private T* Transform<T>(float* roots)
        where T : unmanaged, ILanes<T>
    {
        T* x = (T*)Input;
        T* y = x + (2 * _points);
        T* pairs = y + (2 * _points);
        bool packed = _points != _length;
        if (!packed)
        {
            // An odd signal becomes complex points with no imaginary part.
            for (int i = _length - 1; i >= 0; i--)
            {
                x[2 * i] = x[i];
                x[(2 * i) + 1] = default;
            }
        }

        int stride = 1;
        foreach (int radix in _radices)
        {
            int groups = _points / stride / radix;
            var pass = new Pass(groups, stride, roots, rootStep: 2 * stride * (_length / _points));
            if (radix == 4)
            {
                RadixFour(x, y, pass);
            }
            else if (radix == 2)
            {
                RadixTwo(x, y, pass);
            }
            else
            {
                RadixOdd(x, y, pass, radix, pairs);
            }

            T* done = y;
            y = x;
            x = done;
            stride *= radix;
        }

        return x;
    }

    [MethodImpl(Lanes.Inline)]
    private void Bin<T>(T* points, float* roots, int k, out T re, out T im)
        where T : unmanaged, ILanes<T>
    {
        T* z = points + (2 * (k % _points));
        T* mirror = points + (2 * ((_points - k) % _points));
        re = z[0];
        im = z[1];
        if (_points != _length)
        {
            // X[k] = (Z[k] + Z*[M−k]) / 2 − i·w^k·(Z[k] − Z*[M−k]) / 2
            T oddRe = im + mirror[1];
            T oddIm = mirror[0] - re;
            T cos = T.All(roots[2 * k]);
            T sin = T.All(roots[(2 * k) + 1]);
            re = T.All(0.5f) * (re + mirror[0] + (cos * oddRe) - (sin * oddIm));
            im = T.All(0.5f) * (im - mirror[1] + (cos * oddIm) + (sin * oddRe));
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static void Rotate<T>(T* target, T re, T im, float* root)
        where T : unmanaged, ILanes<T>
    {
        T cos = T.All(root[0]);
        T sin = T.All(root[1]);
        target[0] = (re * cos) - (im * sin);
        target[1] = T.MulAdd(re, sin, im * cos);
    }

    [MethodImpl(Lanes.Hot)]
    private static void RadixTwo<T>(T* x, T* y, Pass pass)
        where T : unmanaged, ILanes<T>
    {
        nint s = 2 * pass.Stride;
        nint gap = s * pass.Groups;
        for (int p = 0; p < pass.Groups; p++)
        {
            T* a = x + (s * p);
            T* o = y + (2 * s * p);
            for (int q = 0; q < pass.Stride; q++, a += 2, o += 2)
            {
                o[0] = a[0] + a[gap];
                o[1] = a[1] + a[gap + 1];
                Rotate(o + s, a[0] - a[gap], a[1] - a[gap + 1], pass.Roots + (p * pass.RootStep));
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void RadixFour<T>(T* x, T* y, Pass pass)
        where T : unmanaged, ILanes<T>
    {
        nint s = 2 * pass.Stride;
        nint gap = s * pass.Groups;
        for (int p = 0; p < pass.Groups; p++)
        {
            T* a = x + (s * p);
            T* o = y + (4 * s * p);
            nint turn = p * pass.RootStep;
            for (int q = 0; q < pass.Stride; q++, a += 2, o += 2)
            {
                T* b = a + gap;
                T* c = b + gap;
                T* d = c + gap;
                T evenSumRe = a[0] + c[0];
                T evenSumIm = a[1] + c[1];
                T evenRe = a[0] - c[0];
                T evenIm = a[1] - c[1];
                T oddSumRe = b[0] + d[0];
                T oddSumIm = b[1] + d[1];
                T oddRe = b[0] - d[0];
                T oddIm = b[1] - d[1];
                o[0] = evenSumRe + oddSumRe;
                o[1] = evenSumIm + oddSumIm;
                Rotate(o + s, evenRe + oddIm, evenIm - oddRe, pass.Roots + turn);
                Rotate(o + (2 * s), evenSumRe - oddSumRe, evenSumIm - oddSumIm, pass.Roots + (2 * turn));
                Rotate(o + (3 * s), evenRe - oddIm, evenIm + oddRe, pass.Roots + (3 * turn));
            }
        }
    }

    /// <summary>
    /// Any odd prime. Inputs j and radix − j share a cosine and a sine, which saves three quarters of the products.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static void RadixOdd<T>(T* x, T* y, Pass pass, int radix, T* pairs)
        where T : unmanaged, ILanes<T>
    {
        nint s = 2 * pass.Stride;
        nint gap = s * pass.Groups;
        nint unit = pass.Groups * pass.RootStep;
        nint circle = radix * unit;
        int half = radix / 2;
        for (int p = 0; p < pass.Groups; p++)
        {
            T* a = x + (s * p);
            T* o = y + (radix * s * p);
            nint turn = p * pass.RootStep;
            for (int q = 0; q < pass.Stride; q++, a += 2, o += 2)
            {
                T totalRe = a[0];
                T totalIm = a[1];
                for (int j = 1; j <= half; j++)
                {
                    T* low = a + (j * gap);
                    T* high = a + ((radix - j) * gap);
                    T* pair = pairs + (4 * (j - 1));
                    T sumRe = low[0] + high[0];
                    T sumIm = low[1] + high[1];
                    totalRe += sumRe;
                    totalIm += sumIm;
                    pair[0] = sumRe;
                    pair[1] = sumIm;
                    pair[2] = low[0] - high[0];
                    pair[3] = low[1] - high[1];
                }

                o[0] = totalRe;
                o[1] = totalIm;
                for (int k = 1; k <= half; k++)
                {
                    T cosRe = a[0];
                    T cosIm = a[1];
                    T sinRe = default;
                    T sinIm = default;
                    nint angle = 0;
                    for (T* pair = pairs; pair < pairs + (4 * half); pair += 4)
                    {
                        angle += k * unit;
                        angle -= angle >= circle ? circle : 0;
                        T cos = T.All(pass.Roots[angle]);
                        T sin = T.All(pass.Roots[angle + 1]);
                        cosRe = T.MulAdd(cos, pair[0], cosRe);
                        cosIm = T.MulAdd(cos, pair[1], cosIm);
                        sinRe = T.MulAdd(sin, pair[2], sinRe);
                        sinIm = T.MulAdd(sin, pair[3], sinIm);
                    }

                    Rotate(o + (k * s), cosRe - sinIm, cosIm + sinRe, pass.Roots + (k * turn));
                    Rotate(o + ((radix - k) * s), cosRe + sinIm, cosIm - sinRe, pass.Roots + ((radix - k) * turn));
                }
            }
        }
    }

    private readonly struct Pass(int groups, int stride, float* roots, nint rootStep)
    {
        public readonly int Groups = groups;
        public readonly int Stride = stride;
        public readonly float* Roots = roots;
        public readonly nint RootStep = rootStep;
    }
}
