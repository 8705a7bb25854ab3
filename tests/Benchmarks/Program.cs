using System.Diagnostics;
using System.Globalization;
using System.Net;
using EegBands;
using EegBands.Benchmarks;
using EegBands.Tests;

// What the benchmarks cannot do through cmdlets: a mixture fit of the peer's size, huge files, and null runs.
switch (args)
{
    case ["gmm"]:
        Console.WriteLine(TimeMixtures().ToString(CultureInfo.InvariantCulture));
        return 0;
    case ["bdf", string path, string seconds]:
        WriteLargeBdf(path, int.Parse(seconds, CultureInfo.InvariantCulture));
        return 0;
    case ["serve", string channels, string rate, string speed]:
        Serve(
            int.Parse(channels, CultureInfo.InvariantCulture),
            int.Parse(rate, CultureInfo.InvariantCulture),
            double.Parse(speed, CultureInfo.InvariantCulture)
        );
        return 0;
    case ["honesty", string data, string runs, .. string[] names]:
        BandMethod[] methods =
            names.Length > 0 ? [.. names.Select(Enum.Parse<BandMethod>)] : Enum.GetValues<BandMethod>();
        Honesty.CountFalseClaims(data, int.Parse(runs, CultureInfo.InvariantCulture), methods);
        return 0;

    case ["groups", string data, string runs]:
        var claims = new FalseClaims(int.Parse(runs, CultureInfo.InvariantCulture));
        OtherHonesty.CountBetweenPeople(new NullRecordings(data), claims);
        claims.Judge();
        return 0;
    case ["artefacts", string data, string runs]:
        Artefacts.Count(data, int.Parse(runs, CultureInfo.InvariantCulture));
        return 0;
    case ["power", string runs]:
        Honesty.MeasurePower(int.Parse(runs, CultureInfo.InvariantCulture));
        return 0;
    default:
        Console.Error.WriteLine(
            "usage: gmm | bdf PATH SECONDS | serve CHANNELS RATE SPEED | "
                + "honesty DATA RUNS [Classic METHOD...]  | groups DATA RUNS | artefacts DATA RUNS | power RUNS"
        );
        return 2;
}

// Two classes and 50 starts make the peer's 100 fits of 20 steps each. Scoring every start is work on top.
static double TimeMixtures()
{
    var random = new Random(0);
    Matrix rows = Matrix.Create(2 * 2400, 30, (_, _) => random.NextGaussian());
    var data = new TrainingData(rows, [.. Enumerable.Range(0, rows.Rows).Select(i => i % 2)], 2, () => []);
    var clock = Stopwatch.StartNew();
    (new Gmm(ComponentCount: 4, StartCount: 50) { MostSteps = 20, Tolerance = 0 }).Fit(data, new WorkContext());
    return clock.Elapsed.TotalSeconds;
}

// Prints its port, serves until its input closes, and then prints when the first sample was due.
static void Serve(int channels, int rate, double speed)
{
    Recording person = Simulator.Create(
        new SimulationSettings
        {
            ChannelCount = channels - 1,
            SampleRate = rate,
            TrialCount = 10,
        },
        new WorkContext()
    );
    using var simulator = new ActiveTwoSimulator(
        person,
        new IPEndPoint(IPAddress.Loopback, 0),
        speed,
        addsStatus: true,
        loops: true
    );
    Console.WriteLine(simulator.Port);
    Console.ReadLine();
    Console.WriteLine(simulator.StartedAt);
}

static void WriteLargeBdf(string path, int seconds)
{
    var random = new Random(0);
    var builder = new EdfBuilder { IsBdf = true, RecordCountText = seconds.ToString(CultureInfo.InvariantCulture) };
    for (int channel = 1; channel <= 64; channel++)
    {
        builder.Add($"E{channel}", 2048, [.. Enumerable.Range(0, 2048).Select(_ => random.Next(-2000, 2000))]);
    }

    byte[] oneSecond = builder.Build();
    using FileStream file = File.Create(path);
    file.Write(oneSecond);
    for (int second = 1; second < seconds; second++)
    {
        file.Write(oneSecond.AsSpan(65 * 256));
    }
}
