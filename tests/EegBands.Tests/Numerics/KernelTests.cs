using System.Numerics;
using CsCheck;
using MathNet.Numerics.IntegralTransforms;

namespace EegBands.Tests;

[Trait("Kind", Expect.Kernel)]
public unsafe class KernelTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(97)]
    [InlineData(125)]
    [InlineData(160)]
    [InlineData(250)]
    [InlineData(256)]
    [InlineData(500)]
    [InlineData(462)]
    public void The_fft_matches_MathNet_at_any_length(int length)
    {
        float[] signal = Make.Noise(length, length);
        int lane = Lanes.Count - 1,
            bins = (length / 2) + 1;
        using var fft = new LaneFft(length);
        using var power = new Scratch(bins * Lanes.Count);
        for (int t = 0; t < length; t++)
        {
            fft.Input[(t * Lanes.Count) + lane] = signal[t];
        }

        fft.Power(0, bins, power.Pointer);

        Complex[] reference = [.. signal.Select(x => new Complex(x, 0))];
        Fourier.Forward(reference, FourierOptions.Matlab);
        Expect.Close(
            reference.Take(bins).Select(x => x.Magnitude * x.Magnitude),
            Enumerable.Range(0, bins).Select(k => (double)power.Span[(k * Lanes.Count) + lane]),
            1e-4,
            1e-3
        );
    }

    [Fact]
    public void Matrix_products_match_the_definition_for_any_shape() =>
        Expect.ForAll(Gen.Select(Gen.Int[1, 20], Gen.Int[1, 5], Gen.Int[1, 30]), shape =>
        {
            (int rows, int columns, int depth) = (shape.Item1, shape.Item2 * Lanes.Count, shape.Item3);
            using Scratch a = new(rows * depth),
                b = new(depth * columns),
                c = new(rows * columns);
            Make.Noise(rows * depth, 1).CopyTo(a.Span);
            Make.Noise(depth * columns, 2).CopyTo(b.Span);

            MatrixProduct.Multiply(
                new(a.Pointer, depth, 1),
                b.Pointer,
                c.Pointer,
                new ProductShape(rows, columns, depth)
            );
            MatrixProduct.Multiply(
                new(a.Pointer, depth, 1),
                b.Pointer,
                c.Pointer,
                new(rows, columns, depth) { Adds = true }
            );

            float Cell(int at) =>
                Enumerable
                    .Range(0, depth)
                    .Sum(k => a.Span[(at / columns * depth) + k] * b.Span[(k * columns) + (at % columns)]);
            Expect.Close(Enumerable.Range(0, rows * columns).Select(at => 2 * Cell(at)), c.Span.ToArray(), 1e-4);
        });

    [Fact]
    public void Transposing_moves_every_value() => Expect.ForAll(Gen.Select(Gen.Int[1, 40], Gen.Int[1, 40]), shape =>
        {
            (int rows, int columns) = shape;
            using Scratch source = new(rows * columns),
                target = new(rows * columns);
            Make.Noise(rows * columns).CopyTo(source.Span);

            Transposer.Copy(source.Pointer, columns, target.Pointer, rows, rows, columns);

            Assert.Equal(
                Enumerable.Range(0, rows * columns).Select(at => source.Span[(at % rows * columns) + (at / rows)]),
                target.Span.ToArray()
            );
        });

    [Fact]
    public void Integer_decoding_is_exact_at_any_length() =>
        Expect.ForAll(Gen.Int[-(1 << 23), (1 << 23) - 1].Array[1, 40], counts =>
        {
            float[] wide = new float[counts.Length],
                narrow = new float[counts.Length];

            SampleDecoder.Int24([.. counts.SelectMany(count => BitConverter.GetBytes(count)[..3])], Scaling.None, wide);
            SampleDecoder.Int16(
                [.. counts.SelectMany(count => BitConverter.GetBytes((short)count))],
                Scaling.None,
                narrow
            );

            Assert.Equal(counts.Select(count => (float)count), wide);
            Assert.Equal(counts.Select(count => (float)(short)count), narrow);
        });

    [Fact]
    public void Row_products_are_plain_dot_products_whatever_the_other_rows() =>
        Expect.ForAll(Gen.Int[1, 11].Array[3], sizes =>
        {
            Matrix left = Make.Gaussians(sizes[0], sizes[2]);
            foreach (Matrix right in new[] { left, Make.Gaussians(sizes[1], sizes[2], seed: 1) })
            {
                double Dot(int i, int j) => Enumerable.Range(0, left.Columns).Sum(k => left[i, k] * right[j, k]);
                Matrix product = left.TimesTransposed(right);

                Expect.Close(Matrix.Create(left.Rows, right.Rows, Dot).Values, product.Values, absolute: 1e-12);
                Assert.Equal(
                    product.Row(left.Rows - 1).ToArray(),
                    left.SelectRows([left.Rows - 1]).TimesTransposed(right).Values
                );
            }
        });
}
