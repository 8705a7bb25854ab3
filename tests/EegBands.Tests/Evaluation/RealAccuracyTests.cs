namespace EegBands.Tests;

/// <summary>Accuracy on the real recordings, against what the NumPy versions score.</summary>
public class RealAccuracyTests
{
    [SharedTheory]
    [InlineData(BandMethod.Classic, 0.600)]
    [InlineData(BandMethod.Csp, 0.644)]
    [InlineData(BandMethod.Correlated, 0.578)]
    public void Motor_imagery_is_within_three_points_of_NumPy(BandMethod method, double expected) =>
        Assert.Equal(expected, MotorImagery(MethodCatalog.Create(method)), 0.03);

    [SharedTheory]
    [InlineData(BandMethod.Classic, 0.992)]
    [InlineData(BandMethod.Csp, 1.0)]
    [InlineData(BandMethod.Correlated, 0.954)]
    public void Arithmetic_is_within_three_points_of_NumPy(BandMethod method, double expected) =>
        Assert.Equal(expected, Arithmetic(MethodCatalog.Create(method)), 0.03);

    [SharedTheory]
    [InlineData(BandMethod.Classic, 0.672)]
    [InlineData(BandMethod.Csp, 0.570)]
    [InlineData(BandMethod.Correlated, 0.744)]
    public void Slow_potentials_are_within_a_point_of_NumPy(BandMethod method, double expected) =>
        Assert.Equal(expected, SlowPotentials(MethodCatalog.Create(method)), 0.01);

    internal static double MotorImagery(IMethod method, bool averageReference = false) =>
        Enumerable
            .Range(1, 8)
            .Average(subject =>
                method
                    .Test(SharedData.MotorImagery(subject, averageReference).Input(), new Validation(SplitBy.Recording))
                    .Accuracy
            );

    internal static double Arithmetic(IMethod method) =>
        Enumerable.Range(0, 4).Average(subject => method.Test(SharedData.Arithmetic(subject)).Accuracy);

    internal static double SlowPotentials(IMethod method) =>
        method
            .Test(SharedData.SlowPotentials("train").Input(), testData: SharedData.SlowPotentials("test").Input())
            .Accuracy;
}
