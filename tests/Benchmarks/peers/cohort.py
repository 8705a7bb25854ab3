"""A resting study of 200 people in two groups: its files, and the plain MNE script that compares the groups.

usage: cohort.py write FOLDER | time FOLDER
"""
import csv
import sys
import time
from pathlib import Path

import mne
import numpy as np

PEOPLE, SECONDS, RATE, PERMUTATIONS = 200, 300, 256, 9999
BANDS = [(1, 3), (4, 7), (8, 12), (13, 30), (31, 40)]


def edf_header(channels: list[str]) -> bytes:
    count = len(channels)
    main = [("0", 8), ("X", 80), ("X", 80), ("01.01.20", 8), ("00.00.00", 8), (256 * (count + 1), 8), ("", 44),
            (SECONDS, 8), (1, 8), (count, 4)]
    alike = [("", 80), ("uV", 8), (-3276.8, 8), (3276.7, 8), (-32768, 8), (32767, 8), ("", 80), (RATE, 8), ("", 32)]
    fields = main + [(name, 16) for name in channels] + [field for field in alike for _ in channels]
    return "".join(str(value).ljust(width) for value, width in fields).encode()


def write(folder: Path) -> None:
    channels = mne.channels.make_standard_montage("biosemi64").ch_names
    random = np.random.default_rng(0)
    hertz = np.maximum(np.fft.rfftfreq(2 * SECONDS * RATE, 1 / RATE), 0.5)
    white = np.fft.rfft(random.standard_normal((len(channels) + 16, 2 * SECONDS * RATE)))
    sources = np.fft.irfft(white * 300 / np.sqrt(hertz)).astype(np.float32)
    rows = [("Subject", "Path", "Label", "group")]
    for person in range(PEOPLE):
        starts = random.integers(SECONDS * RATE, size=len(sources))
        own = np.array([source[start:start + SECONDS * RATE] for source, start in zip(sources, starts)])
        mixing = np.eye(len(channels), len(sources)) + 0.1 * random.standard_normal((len(channels), len(sources)))
        records = (mixing.astype(np.float32) @ own).reshape(len(channels), SECONDS, RATE).transpose(1, 0, 2)
        (folder / f"P{person}.edf").write_bytes(edf_header(channels) + records.astype("<i2").tobytes())
        rows.append((f"P{person}", f"P{person}.edf", "Rest", "ab"[person % 2]))
    with open(folder / "cohort.csv", "w", newline="") as file:
        csv.writer(file).writerows(rows)


def band_powers(path: Path) -> np.ndarray:
    raw = mne.io.read_raw_edf(path, preload=True, verbose=False)
    spectrum = raw.compute_psd(fmin=1, fmax=40, n_fft=RATE, n_overlap=RATE // 2, verbose=False)
    density, hertz = spectrum.get_data(return_freqs=True)
    return 10 * np.log10([density[:, (hertz >= low) & (hertz <= high)].sum(axis=1) for low, high in BANDS]).ravel()


def welch_t(members: np.ndarray, powers: np.ndarray) -> np.ndarray:
    """A row for each row of members, which marks the first group."""
    means, errors = [], []
    for group in (members, 1 - members):
        count = group[0].sum()
        means.append(group @ powers / count)
        errors.append((group @ powers**2 / count - means[-1] ** 2) / (count - 1))
    return (means[0] - means[1]) / np.sqrt(errors[0] + errors[1])


def compare_groups(folder: Path) -> np.ndarray:
    with open(folder / "cohort.csv") as file:
        people = list(csv.DictReader(file))
    powers = np.array([band_powers(folder / person["Path"]) for person in people])
    members = np.array([[person["group"] == "a" for person in people]], dtype=float)
    permuted = np.random.default_rng(0).permuted(members.repeat(PERMUTATIONS, axis=0), axis=1)
    largest = np.abs(welch_t(permuted, powers)).max(axis=1)
    return (largest[:, None] >= np.abs(welch_t(members, powers))).mean(axis=0)


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(Path(sys.argv[2]))
    else:
        start = time.perf_counter()
        compare_groups(Path(sys.argv[2]))
        print(time.perf_counter() - start)
