namespace EegBands;

/// <summary>A point seen from the middle of the head: X to the right ear, Y to the nose, Z up.</summary>
internal readonly record struct ScalpPosition(double X, double Y, double Z)
{
    /// <summary>Between the eyes, a little below Fpz.</summary>
    public static ScalpPosition Brow => At(95, 0);

    public double Length => Math.Sqrt(Dot(this));

    /// <summary>Files write zeros or NaN for an electrode that was not measured.</summary>
    public bool IsStated => double.IsFinite(Length) && Length > 0;

    public ScalpPosition OnUnitSphere => 1 / Length * this;

    /// <summary>Degrees down from the top of the head.</summary>
    public double Inclination => double.RadiansToDegrees(Math.Atan2(double.Hypot(X, Y), Z));

    public static ScalpPosition operator +(ScalpPosition a, ScalpPosition b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static ScalpPosition operator -(ScalpPosition a, ScalpPosition b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static ScalpPosition operator *(double factor, ScalpPosition a) =>
        new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <param name="inclination">Degrees down from the top of the head.</param>
    /// <param name="azimuth">Degrees from the nose towards the right ear.</param>
    public static ScalpPosition At(double inclination, double azimuth)
    {
        (double outwards, double up) = double.SinCosPi(inclination / 180);
        (double right, double front) = double.SinCosPi(azimuth / 180);
        return new ScalpPosition(outwards * right, outwards * front, up);
    }

    /// <summary>From a frame whose first axis points to the nose and whose second to the left ear.</summary>
    public static ScalpPosition FromNoseFirst(double front, double left, double up) => new(-left, front, up);

    public double Dot(ScalpPosition other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public double DegreesTo(ScalpPosition other) =>
        double.RadiansToDegrees(Math.Acos(Math.Clamp(OnUnitSphere.Dot(other.OnUnitSphere), -1, 1)));
}
