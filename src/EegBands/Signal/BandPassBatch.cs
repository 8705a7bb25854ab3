using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Equally long stretches with their surroundings, one to a vector lane, loaded once and band-passed forward and
/// backward in as many bands as wanted. Where the surroundings end, a lane is extended as SciPy's <c>sosfiltfilt</c>
/// extends a signal.
/// </summary>
internal sealed unsafe class BandPassBatch : IDisposable
{
    private const int SectionsBehind = 3;

    /// <summary>Samples of odd extension at each end.</summary>
    public static readonly int Padding = Butterworth.Padding(sectionCount: 4);

    private readonly int _margin;
    private readonly int _lead;
    private readonly int[] _ends = new int[Lanes.Count];
    private readonly Scratch _input;
    private int _lastEnd;

    /// <param name="length">Samples a stretch.</param>
    /// <param name="margin">The largest <see cref="BandPass.Margin"/> that will be asked for.</param>
    public BandPassBatch(int length, int margin)
    {
        Length = length;
        _margin = margin;
        _lead = margin + Padding;
        _input = Scratch.Unset(WorkLength);
    }

    public int Length { get; }

    /// <summary>The floats of working memory that loading and filtering need.</summary>
    public long WorkLength => (Length + (2L * _lead)) * Lanes.Count;

    /// <summary>
    /// Loads up to <see cref="Lanes.Count"/> stretches. Lanes that are left over hold zeros. The last
    /// <paramref name="held"/> samples of the surroundings are not read, but repeat the one before them.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Load(ReadOnlySpan<Stretch> stretches, Scratch work, int held = 0)
    {
        int total = Length + (2 * _lead);
        _lastEnd = _lead + Length;
        for (int lane = 0; lane < stretches.Length; lane++)
        {
            _ends[lane] = Extend(stretches[lane], held, work.Slice((long)lane * total, total));
            _lastEnd = Math.Max(_lastEnd, _ends[lane]);
        }

        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            int filled = lane < stretches.Length ? _ends[lane] : 0;
            work.Slice(((long)lane * total) + filled, _lastEnd - filled).Clear();
            _ends[lane] = lane < stretches.Length ? filled : total;
        }

        Transposer.Copy(work.Pointer, total, _input.Pointer, Lanes.Count, Lanes.Count, _lastEnd);
    }

    /// <summary>
    /// Writes the filtered stretches as vectors, <paramref name="stride"/> floats from one sample to the next.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Filter(BandPass band, Scratch work, float* output, int stride)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(band.Margin, _margin);
        ArgumentOutOfRangeException.ThrowIfLessThan(work.Length, WorkLength);
        int width = Lanes.Count;
        int reach = band.Margin + Padding;
        int first = _lead - reach;

        // Past the last lane's end, the backward pass would only stay in its steady state.
        int end = Math.Min(_lead + Length + reach, _lastEnd);
        float* forward = work.Pointer;
        Pass(
            band.Sections,
            _input.Pointer + (first * width),
            width,
            forward + (first * width),
            width,
            end - first,
            warmUp: 0
        );

        // A lane that ends early holds its last value, which leaves the backward pass in the steady state that SciPy
        // starts from.
        for (int lane = 0; lane < width; lane++)
        {
            for (int t = _ends[lane]; t < end; t++)
            {
                forward[(t * width) + lane] = forward[((t - 1) * width) + lane];
            }
        }

        float* lastForward = forward + ((end - 1) * width);
        float* lastOutput = output + ((nint)(Length - 1) * stride);
        Pass(band.Sections, lastForward, -width, lastOutput, -stride, Length, warmUp: end - _lead - Length);
    }

    public void Dispose() => _input.Dispose();

    private static void Pass(
        FilterSection[] sections,
        float* input,
        nint inputStep,
        float* output,
        nint outputStep,
        int count,
        int warmUp
    )
    {
        if (Lanes.AreWide)
        {
            Pass<WideLanes>(sections, input, inputStep, output, outputStep, count, warmUp);
        }
        else
        {
            Pass<PortableLanes>(sections, input, inputStep, output, outputStep, count, warmUp);
        }
    }

    [MethodImpl(Lanes.HotAndAlone)]
    private static void Pass<T>(
        FilterSection[] s,
        float* input,
        nint inputStep,
        float* output,
        nint outputStep,
        int count,
        int warmUp
    )
        where T : unmanaged, ILanes<T>
    {
        // Each section's input is scaled by the gain of the one before, so that its low-pass state is in the same
        // units.
        Stage<T> a = new(s[0], 1);
        Stage<T> b = new(s[1], s[0].Band);
        Stage<T> c = new(s[2], s[1].Band);
        Stage<T> d = new(s[3], s[2].Band);
        T gain = T.All((float)s[3].Band);
        T level = *(T*)input;
        T bandA = default;
        T lowA = default;
        T bandB = default;
        T lowB = default;
        T bandC = default;
        T lowC = default;
        T bandD = default;
        T lowD = default;

        // Each section works a sample behind the one before, so that none has to wait for another.
        T fromA = default;
        T fromB = default;
        T fromC = default;
        for (int t = -warmUp - SectionsBehind; t < count; t++)
        {
            T y = d.Step(fromC, ref bandD, ref lowD);
            fromC = c.Step(fromB, ref bandC, ref lowC);
            fromB = b.Step(fromA, ref bandB, ref lowB);
            if (t + SectionsBehind < count)
            {
                fromA = a.Step(*(T*)input - level, ref bandA, ref lowA);
                input += inputStep;
            }

            if (t >= 0)
            {
                *(T*)output = y * gain;
                output += outputStep;
            }
        }
    }

    /// <summary>
    /// Fills a row with the stretch, its surroundings and their odd extension, and returns where that ends.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private int Extend(Stretch stretch, int held, Span<float> row)
    {
        int before = Math.Min(_margin, stretch.Start - stretch.Earliest);
        int after = Math.Min(_margin, stretch.Latest - stretch.Start - Length);
        int first = _lead - before;
        int count = before + Length + after;
        int last = first + count - 1;
        int padding = Math.Min(Padding, count - 1);
        Span<float> real = row.Slice(first, count);
        int read = Math.Min(count, stretch.Latest - held - stretch.Start + before);
        ReadOnlySpan<float> source = stretch.Samples.AsSpan(stretch.Start - before, read);
        if (SampleQuality.HasMissing(source))
        {
            source.CopyTo(real);
            SampleQuality.BridgeMissing(real[..read]);
            source = real[..read];
        }

        // Offsets of tens of millivolts would use up single precision.
        SpanMath.Subtract(source, source[0], real);
        real[read..].Fill(real[read - 1]);
        for (int i = 1; i <= padding; i++)
        {
            row[first - i] = -row[first + i];
            row[last + i] = (2 * row[last]) - row[last - i];
        }

        row[..(first - padding)].Fill(row[first - padding]);
        return last + padding + 1;
    }

    [method: MethodImpl(Lanes.Inline)]
    private readonly struct Stage<T>(FilterSection section, double inputGain)
        where T : unmanaged, ILanes<T>
    {
        private readonly T _input = T.All((float)(inputGain * section.G * section.A1));
        private readonly T _band = T.All((float)section.A1);
        private readonly T _low = T.All((float)(-2 * section.G * section.G * section.A1));

        /// <summary>
        /// The state <paramref name="low"/> is kept multiplied by −G·A1, which leaves five operations a sample.
        /// </summary>
        [MethodImpl(Lanes.Inline)]
        public T Step(T x, ref T band, ref T low)
        {
            T y = T.MulAdd(_band, band, T.MulAdd(_input, x, low));
            band = y + y - band;
            low = T.MulAdd(_low, y, low);
            return y;
        }
    }
}
