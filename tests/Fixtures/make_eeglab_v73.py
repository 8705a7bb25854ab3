"""Writes eeglab-v73.set as MATLAB lays a version 7.3 file out. Needs h5py."""
from pathlib import Path

import h5py
import numpy as np

path = Path(__file__).with_name("eeglab-v73.set")
with h5py.File(path, "w", userblock_size=512) as file:
    refs = file.create_group("#refs#")

    def put(group: h5py.Group, name: str, value: object, **options: object) -> h5py.Dataset:
        is_text = isinstance(value, str)
        data = np.array([[ord(c)] for c in value], "u2") if is_text else np.atleast_2d(np.asarray(value, "f8")).T
        item = group.create_dataset(name, data=data, track_times=False, **options)
        item.attrs["MATLAB_class"] = np.bytes_("char" if is_text else "double")
        return item

    def struct(group: h5py.Group, name: str, **columns: list) -> h5py.Group:
        item = group.create_group(name)
        item.attrs["MATLAB_class"] = np.bytes_("struct")
        for field, values in columns.items():
            item.create_dataset(field, data=[[put(refs, str(len(refs)), v).ref] for v in values], dtype=h5py.ref_dtype, track_times=False)
        return item

    eeg = struct(file, "EEG")
    for name, value in dict(nbchan=2, srate=2, pnts=6, trials=1).items():
        put(eeg, name, value)
    put(eeg, "data", np.arange(12).reshape(6, 2).T, compression="gzip", chunks=(3, 2))
    struct(eeg, "chanlocs", labels=["C3", "C4"])
    struct(eeg, "event", type=["left", "right"], latency=[2, 5])

with open(path, "r+b") as raw:
    raw.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")
