using static EegBands.ColumnRole;

namespace EegBands;

/// <summary>The devices whose text exports are known. docs/devices.md says where each description comes from.</summary>
internal static class DeviceCatalog
{
    private const string Muse = "TP9 AF7 AF8 TP10";
    private const string Unicorn = "Fz C3 Cz C4 Pz PO7 Oz PO8";
    private const string Crown = "CP3 C3 F5 PO3 PO4 F6 C4 CP4";

    private static readonly ColumnRun Counter = Sensors("Index") with { Looks = Counts };
    private static readonly ColumnRun Clock = new(Time, 1) { Looks = values => Mostly(values, TimeColumn.IsUnixTime) };
    private static readonly ColumnRun Marker = new(Event, 1) { Looks = IsMostlyIdle };
    private static readonly ColumnRun Accelerometer = Sensors("Accel X", "Accel Y", "Accel Z");
    private static readonly ColumnRun Gyroscope = Sensors("Gyro X", "Gyro Y", "Gyro Z");
    private static readonly ColumnRun Battery = Sensors("Battery");

    // The last byte of a Cyton's packet is 0xC0 to 0xC6. Three analogue inputs follow its six raw bytes.
    private static readonly ColumnRun[] CytonExtras =
    [
        Accelerometer,
        Unused(1) with
        {
            Looks = values => Mostly(values, value => value is 0 or (>= 0xC0 and <= 0xCF)),
        },
        Unused(6),
        Sensors("Analog 0", "Analog 1", "Analog 2"),
    ];

    private static readonly ColumnRun[] UnicornColumns =
    [
        Eeg(8),
        Accelerometer,
        Gyroscope,
        Battery,
        Counter,
        Unused(1),
    ];

    /// <summary>The first that fits is taken.</summary>
    public static IReadOnlyList<Device> All { get; } =
    [
        new("OpenBCI")
        {
            Signature = "%OpenBCI",
            CountPattern = "Number of channels = ([0-9]{1,4})",
            MayStartWithZeros = true,

            // Its time stamps come in bursts, and are not used.
            Layout =
            [
                Sensors("Sample Index"),
                Eeg(16, 8, 4) with
                {
                    Name = c => $"EXG Channel {c}",
                },
                Sensors("Accel Channel 0", "Accel Channel 1", "Accel Channel 2"),
                Unused([.. Enumerable.Range(0, 20)]),
            ],
            Rules =
            [
                new("^EXG Channel", Signal, ChannelKind.Eeg),
                new("^Marker Channel$", Event),
                new("^(Timestamp|Not Used|Other)", Ignored),
                new("", Signal, ChannelKind.Other),
            ],
        },
        new("muse-lsl", 256) { Signature = @"(?m)^\W*timestamps\W+TP9" },
        new("Mind Monitor", 256, 220, 500)
        {
            Signature = "RAW[_ ]TP9",
            HasEventRows = true,
            Rules =
            [
                new("^RAW[_ ](.+)", Signal, ChannelKind.Eeg),
                new("^(Elements|Marker)$", Event),
                new("^Time ?Stamp$", Time),
                new("", Signal, ChannelKind.Other),
            ],
        },
        new("EmotivPRO", 128, 256)
        {
            Signature = @"EEG\.Counter",
            RatePattern = "sampling rate:(?:eeg_)?([0-9]{1,6})",
            Rules =
            [
                new("^Timestamp$", Time),
                new("^(Original ?Timestamp|Marker ?Type)$", Ignored),
                new("^Marker ?Index$", EventEnd),
                new(@"^(Marker ?Value ?Int|EEG\.Marker ?Hardware)$", Event),
                new(@"^EEG\.(?:Counter|Interpolated|Raw ?Cq|Batt|Fw)", Signal, ChannelKind.Other),
                new(@"^EEG\.(.+)", Signal, ChannelKind.Eeg),
                new("", Signal, ChannelKind.Other),
            ],
        },
        new("Emotiv TestBench", 128)
        {
            Signature = "labels: ?COUNTER",
            RatePattern = "sampling: ?([0-9]{1,6})",
            HeadingsPattern = "labels: ?([A-Za-z0-9_ ]+)",
            Rules = [new("^MARKER", Event), new("^TIME_?STAMP", Ignored)],
        },
        new("OpenViBE")
        {
            Signature = "Time:[0-9]+Hz",
            RatePattern = "Time:([0-9]{1,9})Hz",
            EventSeparator = ":",
            Rules =
            [
                new("^Time:", Time),
                new("^Epoch$", Ignored),
                new("^Event Id$", Event),
                new("^Event Date$", EventOnset),
                new("^Event Duration$", Duration),
            ],
        },
        new("Unicorn", new DeviceModel(250, Unicorn))
        {
            Signature = @"(?m)^(?=.*EEG ?8)(?=.*Gyr)(?=.*Valid)|Validation Indicator",
            Rules =
            [
                new("^EEG ?[1-8]$", Signal, ChannelKind.Eeg),
                new("^(Trigger|STATUS)$", Event),
                new("", Signal, ChannelKind.Other),
            ],
        },
        new("Neurosity", 256, 250) { Signature = @"CP3\W+C3\W+F5\W+PO3\W+PO4\W+F6\W+C4\W+CP4\W.*timestamp" },
        new("Neuroelectrics", 500)
        {
            Extension = ".easy",
            Companion = ".info",
            Signature = "Number of EEG channels",
            CountPattern = "Number of EEG channels: *([0-9]{1,4})",
            NamePattern = @"(?m)^\s*Channel [0-9]+: *(\S+)",
            Unit = "nV",
            Layout =
            [
                Eeg(32, 20, 8),
                Accelerometer with
                {
                    Counts = [3, 0],
                },
                Sensors("Aux") with
                {
                    Counts = [0, 1],
                },
                Marker,
                Clock,
            ],
        },
        new("Neurosity", new DeviceModel(256, Crown), 250) { Layout = [Counter, Eeg(8), Marker, Clock] },
        new("Unicorn", new DeviceModel(250, Unicorn)) { Layout = [.. UnicornColumns, Marker with { Counts = [0, 1] }] },
        BrainFlow("Cyton", [250, 1000, 500], [Counter, Eeg(8), .. CytonExtras]),
        BrainFlow("Cyton with Daisy", [125, 250, 1000], [Counter, Eeg(16), .. CytonExtras]),
        BrainFlow("Synthetic", [250], [Counter, Eeg(16), Accelerometer, Gyroscope, Unused(6), Battery]),
        BrainFlow("Ganglion", [200], [Sensors("Index"), Eeg(4), Accelerometer, Unused(5)]),
        BrainFlow("Ganglion with WiFi", [1600], [Counter, Eeg(4), Accelerometer, Unused(15)]),
        BrainFlow("Unicorn", [new(250, Unicorn)], UnicornColumns),
        BrainFlow("Muse", [new(256, Muse)], [Sensors("Index"), Eeg(4), Sensors("Aux")]),
        BrainFlow("Muse 2016 or Enophone", [new(256, Muse), 250], [Sensors("Index"), Eeg(4)]),
        BrainFlow(
            "BrainBit",
            [new(250, "T3 T4 O1 O2")],
            [Sensors("Index"), Eeg(4), Unused(4) with { Looks = IsSteady }, Battery]
        ),
        BrainFlow("Crown, Notion or Explore", [new(256, Crown), 250], [Sensors("Index"), Eeg(8), Unused(1)]),
        BrainFlow("PiEEG", [250], [Counter, Eeg(8)]),
        BrainFlow("FreeEEG32", [512], [Counter, Eeg(32)]),
    ];

    /// <summary>BrainFlow writes no header, and ends every row with a time stamp and a marker.</summary>
    private static Device BrainFlow(string board, DeviceModel[] models, ColumnRun[] columns) =>
        new($"BrainFlow ({board})", models) { Layout = [.. columns, Clock, new ColumnRun(Event, 1)] };

    private static ColumnRun Eeg(params int[] counts) =>
        new(Signal, counts) { Kind = ChannelKind.Eeg, Name = c => $"Ch{c + 1}" };

    private static ColumnRun Sensors(params string[] names) =>
        new(Signal, names.Length) { Kind = ChannelKind.Other, Name = c => names[c] };

    private static ColumnRun Unused(params int[] counts) => new(Ignored, counts);

    /// <summary>It rises by one or two, but for where it wraps round or a packet was lost.</summary>
    private static bool Counts(double[] values) =>
        Mostly(values, double.IsInteger)
        && values.Zip(values.Skip(1)).Count(pair => pair.Second - pair.First is 1 or 2) > 0.7 * (values.Length - 1);

    private static bool Mostly(double[] values, Func<double, bool> test) => values.Count(test) >= 0.9 * values.Length;

    private static bool IsSteady(double[] values) => values.Distinct().Count() <= 2;

    private static bool IsMostlyIdle(double[] values) => values.Distinct().Count() <= 2 + (values.Length / 8);
}
