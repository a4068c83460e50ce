"""Usage: coverage.py RTSTRUCT ROI RTPLAN MODEL. Prints the seeds, and V100, V150 and D90 at 144 Gy."""

import json
import sys

import numpy as np
import pydicom
from tg43 import dose_gy, seeds_of

STEP_MM = 0.6


def voxels(structures, name):
    number = next(r.ROINumber for r in structures.StructureSetROISequence if r.ROIName == name)
    roi = next(r for r in structures.ROIContourSequence if r.ReferencedROINumber == number)
    contours = [np.array(c.ContourData, float).reshape(-1, 3) for c in roi.ContourSequence]
    spacing = np.median(np.diff(sorted(c[0, 2] for c in contours)))
    for contour in contours:
        low, high = contour.min(0), contour.max(0)
        axes = [np.arange(np.floor(low[k]) + 0.13, high[k], STEP_MM) for k in (0, 1)]
        x, y = (grid.ravel() for grid in np.meshgrid(*axes))
        inside = np.zeros(len(x), bool)
        for a, b in zip(contour, np.roll(contour, -1, 0)):
            if a[1] != b[1]:
                crossing = a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1])
                inside ^= ((a[1] > y) != (b[1] > y)) & (x < crossing)
        for offset in (-0.375, -0.125, 0.125, 0.375):
            z = np.full(inside.sum(), contour[0, 2] + offset * spacing)
            yield np.column_stack([x[inside], y[inside], z])


structures_path, roi_name, plan_path, model_path = sys.argv[1:]
plan = pydicom.dcmread(plan_path)
dose = dose_gy(plan, model_path, np.vstack(list(voxels(pydicom.dcmread(structures_path), roi_name))))
print(json.dumps({
    "seeds": seeds_of(plan)[0].tolist(),
    "v100Percent": 100 * np.mean(dose >= 144),
    "v150Percent": 100 * np.mean(dose >= 216),
    "d90Gy": np.percentile(dose, 10),
}))
