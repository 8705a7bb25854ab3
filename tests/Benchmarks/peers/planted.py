"""Adds one known source to a real recording, and keeps it as the channel Truth. usage: planted.py RECORDING FOLDER

Prints a line for each file that it writes: the source's name, its site and the path.
"""
import sys
from pathlib import Path

import mne
import numpy as np
from scipy import signal

mne.set_log_level("ERROR")
rng = np.random.default_rng(0)

# The site, the band in Hz, the RMS in µV, and the spread over the head in degrees.
SOURCES = {
    "delta": ("Fz", (1, 3), 25, 35),
    "theta": ("Fz", (4, 7), 12, 30),
    "frontal-alpha": ("Fp1", (8, 12), 12, 30),
    "mu": ("C3", (10, 13), 8, 25),
    "temporal-beta": ("T7", (18, 26), 8, 25),
    "gamma": ("O1", (34, 42), 5, 25),
    "muscle": ("T8", (20, 75), 14, 20),
    "blinks": ("Fp1", None, 25, 30),
}

raw = mne.io.read_raw_edf(sys.argv[1], preload=True)
sites = mne.channels.make_standard_montage("standard_1005").get_positions()["ch_pos"]
sites = {name.upper(): (place - [0, -0.015, 0]) / np.linalg.norm(place - [0, -0.015, 0]) for name, place in sites.items()}
modern = {"T3": "T7", "T4": "T8", "T5": "P7", "T6": "P8"}
names = [modern.get(name, name) for name in (label.removeprefix("EEG ").strip(".").upper() for label in raw.ch_names)]
kept = [c for c, name in enumerate(names) if name in sites]
names, eeg, rate = [names[c] for c in kept], raw.get_data(kept), raw.info["sfreq"]


def rhythm(band: tuple[float, float]) -> np.ndarray:
    """Noise in a band, whose loudness changes every 2 s."""
    noise = signal.sosfiltfilt(signal.butter(4, band, "band", fs=rate, output="sos"), rng.normal(size=raw.n_times))
    return noise * np.exp(0.5 * np.interp(raw.times, np.arange(0, 999, 2), rng.normal(size=500)))


def blinks() -> np.ndarray:
    """A bump of 0.3 s every 2 to 8 s. They are planted between Fp1 and Fp2."""
    return sum(np.cos(np.pi * np.clip((raw.times - peak) / 0.3, -0.5, 0.5)) ** 2 for peak in rng.uniform(2, 8, 200).cumsum())


for source, (site, band, rms, spread) in SOURCES.items():
    truth = rhythm(band) if band else blinks()
    truth *= 1e-6 * rms / truth.std()
    degrees = np.degrees(np.arccos(np.clip([sites[name] @ sites[site.upper() if band else "FPZ"] for name in names], -1, 1)))
    data = np.vstack([eeg + np.outer(np.exp(-((degrees / spread) ** 2) / 2), truth), truth])
    path = Path(sys.argv[2]) / f"{source}_raw.fif"
    mne.io.RawArray(data, mne.create_info([*names, "Truth"], rate, ["eeg"] * len(names) + ["ecg"])).save(path, overwrite=True)
    print(source, site, path, sep="\t")
