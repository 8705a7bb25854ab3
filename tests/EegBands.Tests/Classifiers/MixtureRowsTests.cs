using CsCheck;

namespace EegBands.Tests;

[Trait("Kind", Expect.Kernel)]
public class MixtureRowsTests
{
    private static readonly Gen<(int Count, int Size, int Sets)> Shapes = Gen.Select(
        Gen.Int[1, 450],
        Gen.Int[1, 14],
        Gen.Int[1, 7]
    );

    [Fact]
    public void Distances_match_the_definition_for_any_shape() => Expect.ForAll(Shapes, shape =>
        {
            Matrix rows = Make.Gaussians(shape.Count, shape.Size);
            var component = GaussianComponent.Create(
                1,
                Make.Gaussians(1, shape.Size, 1).Values,
                Make.Gaussians(shape.Size + 9, shape.Size, 2).Covariance()
            );
            using var lanes = new MixtureRows(rows, shape.Sets);
            float[] distances = new float[lanes.PaddedCount];

            lanes.SquaredDistances(component.Whitener, component.Mean, distances);

            IEnumerable<double> densities = distances.Take(rows.Rows).Select(d => component.LogScale - (d / 2));
            Expect.Close(component.LogDensities(rows), densities, 1e-5, 1e-5);
        });

    [Fact]
    public void Moments_match_the_definition_for_any_shape_and_owe_nothing_to_an_earlier_pass() =>
        Expect.ForAll(Shapes, shape =>
        {
            Matrix rows = Make.Gaussians(shape.Count, shape.Size);
            using var lanes = new MixtureRows(rows, shape.Sets);
            float[][] weights = [.. Enumerable.Range(1, shape.Sets).Select(set => Make.Noise(lanes.PaddedCount, set))];
            double Value(int row, int feature) => feature == 0 ? 1 : rows[row, feature - 1];
            Matrix Defined(float[] own) =>
                Matrix.Create(shape.Size + 1, shape.Size + 1, (i, j) =>
                    j > i ? 0 : Enumerable.Range(0, rows.Rows).Sum(row => own[row] * Value(row, i) * Value(row, j))
                );

            lanes.Moments(weights[..1]);
            Matrix[] moments = lanes.Moments(weights);

            Expect.Close(weights.SelectMany(own => Defined(own).Values), moments.SelectMany(m => m.Values), 0, 1e-3);
        });
}
