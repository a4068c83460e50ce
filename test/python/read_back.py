"""Usage: read_back.py RTPLAN RTDOSE MODEL. Prints what pydicom finds, and how far the dose is from TG-43."""

import json
import sys

import numpy as np
import pydicom
from tg43 import dose_gy, seeds_of

plan, dose = (pydicom.dcmread(path) for path in sys.argv[1:3])
frame, row, column = np.indices(dose.pixel_array.shape).reshape(3, -1)
offsets = np.array(dose.GridFrameOffsetVector, float)
row_mm, column_mm = (float(value) for value in dose.PixelSpacing)
points = np.array(dose.ImagePositionPatient, float) + np.column_stack([column * column_mm, row * row_mm, offsets[frame]])
stored = dose.pixel_array.ravel() * float(dose.DoseGridScaling)
expected = np.minimum(dose_gy(plan, sys.argv[3], points), 65535 * float(dose.DoseGridScaling))
errors = np.where(expected > 10, 100 * np.abs(stored / expected - 1), 0)
# Within a capsule's reach, phi_an depends on how the mean over the sphere is taken.
beside = np.any([np.linalg.norm(points - seed, axis=1) < 2.6 for seed in seeds_of(plan)[0]], axis=0)
dvh = np.array(dose.DVHSequence[0].DVHData, float).reshape(-1, 2)
print(json.dumps({
    "patientName": str(plan.PatientName),
    "seeds": seeds_of(plan)[0].tolist(),
    "doseNamesPlan": dose.ReferencedRTPlanSequence[0].ReferencedSOPInstanceUID == plan.SOPInstanceUID,
    "maxDoseErrorPercent": errors[~beside].max(),
    "maxErrorBesideSeedsPercent": errors[beside].max(),
    "dvhV100Percent": 100 * np.interp(144, np.cumsum(dvh[:, 0]) - dvh[:, 0], dvh[:, 1]) / dvh[0, 1],
}))
