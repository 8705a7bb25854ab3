"""Large files of each binary format, and the seconds that MNE needs to read one, the first time.

usage: large_files.py write FORMAT FOLDER MEGABYTES | time PATH
"""
import struct
import sys
import time
from pathlib import Path

import mne
import numpy as np
from scipy.io import savemat

CHANNELS, RATE = 64, 1024
NAMES = [f"E{c}" for c in range(CHANNELS)]
SECOND = np.random.default_rng(0).integers(-2000, 2000, (CHANNELS, RATE), "<i2")


def repeat(path: Path, header: bytes, second: bytes, seconds: int, trailer: bytes = b"") -> Path:
    with open(path, "wb") as file:
        file.writelines([header, *[second] * seconds, trailer])
    return path


def edf(path: Path, size: int) -> Path:
    width = 3 if path.suffix == ".bdf" else 2
    second = SECOND.astype("<i4").view("u1").reshape(-1, 4)[:, :width].tobytes()
    seconds = size // len(second)
    fixed = f"{'':160}01.01.2000.00.00{256 * (CHANNELS + 1):<52}{seconds:<8}{1:<8}{CHANNELS:<4}"
    fields = [(80, ""), (8, "uV"), (8, -3200), (8, 3200), (8, -32000), (8, 32000), (80, ""), (8, RATE), (32, "")]
    signals = "".join(f"{name:16}" for name in NAMES) + "".join(f"{value:<{n}}" * CHANNELS for n, value in fields)
    return repeat(path, (b"\xffBIOSEMI" if width == 3 else b"0       ") + (fixed + signals).encode(), second, seconds)


def gdf(path: Path, size: int) -> Path:
    seconds = size // SECOND.nbytes
    fixed = b"GDF 2.10" + b"X X".ljust(176, b"\0") + struct.pack("<H50xqIIH2x", CHANNELS + 1, seconds, 1, 1, CHANNELS)
    fields = [("86x",), ("H", 4275), ("d", -3200), ("d", 3200), ("d", -32000), ("d", 32000), ("80x",), ("I", RATE), ("I", 3), ("32x",)]
    signals = b"".join(name.encode().ljust(16) for name in NAMES) + b"".join(struct.pack("<" + f, *v) * CHANNELS for f, *v in fields)
    return repeat(path, fixed + signals, SECOND.tobytes(), seconds, struct.pack("<B3xf", 1, RATE))


def vhdr(path: Path, size: int) -> Path:
    repeat(path.with_suffix(".eeg"), b"", SECOND.T.astype("<f4").tobytes(), size // (2 * SECOND.nbytes))
    path.with_suffix(".vmrk").write_text("Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\nMk1=New Segment,,1,1,0\n")
    path.write_text(
        f"Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile={path.stem}.eeg\nMarkerFile={path.stem}.vmrk\n"
        f"DataFormat=BINARY\nDataOrientation=MULTIPLEXED\nNumberOfChannels={CHANNELS}\nSamplingInterval={1e6 / RATE}\n"
        "[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n[Channel Infos]\n" + "".join(f"Ch{c + 1}={n},,0.1\n" for c, n in enumerate(NAMES)))
    return path


def eeglab(path: Path, size: int) -> Path:
    seconds = size // (2 * SECOND.nbytes)
    data = np.tile(SECOND.astype("f4"), seconds) if "inline" in path.name else repeat(
        path.with_suffix(".fdt"), b"", SECOND.T.astype("<f4").tobytes(), seconds).name
    places = np.array([(name,) for name in NAMES], [("labels", "O")])
    savemat(path, {"EEG": dict(nbchan=CHANNELS, srate=RATE, pnts=seconds * RATE, trials=1, xmin=0, data=data, chanlocs=places, event=[])})
    return path


def xdf(path: Path, size: int) -> Path:
    def chunk(tag: int, content: bytes) -> bytes:
        return struct.pack("<BIHI", 4, len(content) + 6, tag, 1) + content

    info = f"<info><name>A</name><type>EEG</type><channel_count>{CHANNELS}</channel_count><nominal_srate>{RATE}</nominal_srate>"
    second = chunk(3, struct.pack("<BI", 4, RATE) + b"".join(b"\0" + frame.tobytes() for frame in SECOND.T.astype("<f4")))
    return repeat(path, b"XDF:" + chunk(2, f"{info}<channel_format>float32</channel_format></info>".encode()), second, size // len(second))


def seconds_to_read(path: str) -> float:
    start = time.perf_counter()
    mne.io.read_raw(path, preload=True, verbose="error")
    return time.perf_counter() - start


if __name__ == "__main__":
    if sys.argv[1] == "time":
        print(seconds_to_read(sys.argv[2]))
    else:
        kind, folder, megabytes = sys.argv[2:]
        write = {"edf": edf, "bdf": edf, "gdf": gdf, "vhdr": vhdr, "xdf": xdf}.get(kind, eeglab)
        print(write(Path(folder, "large-inline.set" if kind == "mat" else f"large.{kind}"), int(megabytes) * 10**6))
