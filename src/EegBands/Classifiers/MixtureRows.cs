using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// One class's rows with a row in each vector lane, and the two sums over them that a mixture's fit spends its time on.
/// A constant 1 leads each row, so that one pass gives a component's count, sum and scatter.
/// </summary>
internal sealed unsafe class MixtureRows : IDisposable
{
    // Both kernels keep three by four vectors of sums in registers.
    private const int Three = 3;
    private const int Four = 4;

    // A block of rows stays in the first-level cache.
    private const int MostRowsInABlock = 192;

    private readonly int _size;
    private readonly int _paddedSize;
    private readonly int _block;
    private readonly int _blocks;

    // [block][feature][row].
    private readonly Scratch _values;
    private readonly Scratch _whitener;
    private readonly Scratch _weighted;
    private readonly Scratch _sums;

    public MixtureRows(Matrix rows, int componentCount)
    {
        int step = Four * Lanes.Count;
        _size = rows.Columns + 1;
        _paddedSize = _size + Three;
        _blocks = (rows.Rows + MostRowsInABlock - 1) / MostRowsInABlock;
        _block = (((rows.Rows - 1) / (_blocks * step)) + 1) * step;
        _values = new Scratch((long)PaddedCount * _paddedSize);
        _whitener = new Scratch((long)_paddedSize * _paddedSize);
        _weighted = new Scratch(Three * _block);
        _sums = new Scratch((((long)componentCount * _size) + Three) * _paddedSize * Lanes.Count);
        for (int i = 0; i < rows.Rows; i++)
        {
            float* column = Block(i / _block) + (i % _block);
            column[0] = 1;
            for (int j = 1; j < _size; j++)
            {
                column[j * _block] = (float)rows[i, j - 1];
            }
        }
    }

    /// <summary>The length of anything that has a value a row. The rows past the real ones are all zero.</summary>
    public int PaddedCount => _blocks * _block;

    /// <summary>Each row's |W·(x − mean)|², for a lower triangular W.</summary>
    [MethodImpl(Lanes.Hot)]
    public void SquaredDistances(Matrix whitener, ReadOnlySpan<double> mean, Span<float> distances)
    {
        // Three rows of [−W·mean W] at a time, interleaved, and only as far as the diagonal.
        float* packed = _whitener.Pointer;
        for (int top = 0; top < _size - 1; packed += Three * (top + Four), top += Three)
        {
            for (int i = top; i < Math.Min(top + Three, _size - 1); i++)
            {
                Span<double> row = whitener.Row(i)[..(i + 1)];
                packed[i - top] = (float)-SpanMath.Dot(row, mean);
                for (int j = 0; j <= i; j++)
                {
                    packed[(Three * (j + 1)) + i - top] = (float)row[j];
                }
            }
        }

        fixed (float* target = distances[..PaddedCount])
        {
            if (Lanes.AreWide)
            {
                SquaredDistances((WideLanes*)target);
            }
            else
            {
                SquaredDistances((PortableLanes*)target);
            }
        }
    }

    /// <summary>For each set of weights, the lower triangle of the weighted sum of [1; x]·[1; x]ᵀ.</summary>
    public Matrix[] Moments(float[][] weights)
    {
        Matrix[] moments = Array.ConvertAll(weights, _ => new Matrix(_size, _size));
        if (Lanes.AreWide)
        {
            SumProducts<WideLanes>(weights);
        }
        else
        {
            SumProducts<PortableLanes>(weights);
        }

        AddUpLanes(moments);
        return moments;
    }

    public void Dispose()
    {
        _values.Dispose();
        _whitener.Dispose();
        _weighted.Dispose();
        _sums.Dispose();
    }

    /// <summary>Whitens four vectors of rows by three rows of W, and adds the squares to their distances.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void AddSquares<T>(float* w, int depth, T* x, nint step, T* distances)
        where T : unmanaged, ILanes<T>
    {
        (T a0, T b0, T c0) = (T.All(w[0]), T.All(w[1]), T.All(w[2]));
        (T a1, T b1, T c1) = (a0, b0, c0);
        (T a2, T b2, T c2) = (a0, b0, c0);
        (T a3, T b3, T c3) = (a0, b0, c0);
        for (; depth > 0; depth--)
        {
            w += Three;
            x += step;
            (T a, T b, T c) = (T.All(w[0]), T.All(w[1]), T.All(w[2]));
            AddThree(ref a0, ref b0, ref c0, a, b, c, x[0]);
            AddThree(ref a1, ref b1, ref c1, a, b, c, x[1]);
            AddThree(ref a2, ref b2, ref c2, a, b, c, x[2]);
            AddThree(ref a3, ref b3, ref c3, a, b, c, x[3]);
        }

        distances[0] = T.MulAdd(a0, a0, T.MulAdd(b0, b0, T.MulAdd(c0, c0, distances[0])));
        distances[1] = T.MulAdd(a1, a1, T.MulAdd(b1, b1, T.MulAdd(c1, c1, distances[1])));
        distances[2] = T.MulAdd(a2, a2, T.MulAdd(b2, b2, T.MulAdd(c2, c2, distances[2])));
        distances[3] = T.MulAdd(a3, a3, T.MulAdd(b3, b3, T.MulAdd(c3, c3, distances[3])));
    }

    /// <summary>Adds a block's products of three weighted features, interleaved, with four plain ones.</summary>
    [MethodImpl(Lanes.Inline)]
    private static void AddProducts<T>(T* weighted, T* x, nint step, T* sums)
        where T : unmanaged, ILanes<T>
    {
        (T a0, T b0, T c0) = (sums[0], sums[1], sums[2]);
        (T a1, T b1, T c1) = (sums[3], sums[4], sums[5]);
        (T a2, T b2, T c2) = (sums[6], sums[7], sums[8]);
        (T a3, T b3, T c3) = (sums[9], sums[10], sums[11]);
        T* x1 = x + step;
        T* x2 = x1 + step;
        T* x3 = x2 + step;
        for (T* end = x1; x < end; x++, x1++, x2++, x3++, weighted += Three)
        {
            (T a, T b, T c) = (weighted[0], weighted[1], weighted[2]);
            AddThree(ref a0, ref b0, ref c0, a, b, c, *x);
            AddThree(ref a1, ref b1, ref c1, a, b, c, *x1);
            AddThree(ref a2, ref b2, ref c2, a, b, c, *x2);
            AddThree(ref a3, ref b3, ref c3, a, b, c, *x3);
        }

        (sums[0], sums[1], sums[2]) = (a0, b0, c0);
        (sums[3], sums[4], sums[5]) = (a1, b1, c1);
        (sums[6], sums[7], sums[8]) = (a2, b2, c2);
        (sums[9], sums[10], sums[11]) = (a3, b3, c3);
    }

    [MethodImpl(Lanes.Inline)]
    private static void AddThree<T>(ref T sumA, ref T sumB, ref T sumC, T a, T b, T c, T x)
        where T : unmanaged, ILanes<T>
    {
        T.AddProduct(ref sumA, a, x);
        T.AddProduct(ref sumB, b, x);
        T.AddProduct(ref sumC, c, x);
    }

    [MethodImpl(Lanes.Inline)]
    private static void Weigh<T>(T* x, T* weights, int vectors, T* interleaved)
        where T : unmanaged, ILanes<T>
    {
        for (T* end = x + vectors; x < end; x += 2, weights += 2, interleaved += 2 * Three)
        {
            interleaved[0] = x[0] * weights[0];
            interleaved[Three] = x[1] * weights[1];
        }
    }

    /// <summary>
    /// Pairs of a feature and a set of weights are taken three at a time. This is how many features they meet.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private int Reach(int firstPair, int sets) =>
        (Math.Min(_size - 1, (firstPair + Three - 1) / sets) / Four * Four) + Four;

    [MethodImpl(Lanes.Inline)]
    private float* Block(int block) => _values.Pointer + ((nint)block * _block * _paddedSize);

    [MethodImpl(Lanes.HotAndAlone)]
    private void SquaredDistances<T>(T* distances)
        where T : unmanaged, ILanes<T>
    {
        int vectors = _block / T.Count;
        new Span<T>(distances, _blocks * vectors).Clear();
        for (int block = 0; block < _blocks; block++)
        {
            for (T* x = (T*)Block(block), end = x + vectors; x < end; x += Four, distances += Four)
            {
                float* packed = _whitener.Pointer;
                for (int top = 0; top < _size - 1; packed += Three * (top + Four), top += Three)
                {
                    AddSquares(packed, top + Three, x, vectors, distances);
                }
            }
        }
    }

    [MethodImpl(Lanes.HotAndAlone)]
    private void SumProducts<T>(float[][] weights)
        where T : unmanaged, ILanes<T>
    {
        int vectors = _block / T.Count;
        var weighted = (T*)_weighted.Pointer;
        for (int block = 0; block < _blocks; block++)
        {
            var values = (T*)Block(block);
            var sums = (T*)_sums.Pointer;
            for (int first = 0; first < _size * weights.Length; first += Three)
            {
                for (int place = 0; place < Three; place++)
                {
                    (int feature, int set) = Math.DivRem(first + place, weights.Length);
                    fixed (float* own = &weights[set][block * _block])
                    {
                        Weigh(values + (feature * vectors), (T*)own, vectors, weighted + place);
                    }
                }

                for (int j = 0, reach = Reach(first, weights.Length); j < reach; j += Four, sums += Three * Four)
                {
                    AddProducts(weighted, values + (j * vectors), vectors, sums);
                }
            }
        }
    }

    /// <summary>Leaves the sums at zero for the next pass.</summary>
    [MethodImpl(Lanes.Hot)]
    private void AddUpLanes(Matrix[] moments)
    {
        int width = Lanes.Count;
        float* sums = _sums.Pointer;
        for (int first = 0; first < _size * moments.Length; first += Three)
        {
            for (int place = 0; place < Three && first + place < _size * moments.Length; place++)
            {
                (int feature, int set) = Math.DivRem(first + place, moments.Length);
                Span<double> row = moments[set].Row(feature);
                for (int j = 0; j <= feature; j++)
                {
                    row[j] = Lanes.Sum(sums + (((j * Three) + place) * width));
                }
            }

            sums += Reach(first, moments.Length) * Three * width;
        }

        new Span<float>(_sums.Pointer, (int)(sums - _sums.Pointer)).Clear();
    }
}
