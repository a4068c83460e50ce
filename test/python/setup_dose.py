"""Usage: setup_dose.py RTPLAN MODEL. Prints what a reader of each setup's first channel finds, and each stated setup dose beside TG-43's."""

import json
import sys

import numpy as np
import pydicom
from tg43 import dose_gy

plan = pydicom.dcmread(sys.argv[1])
firsts = [setup.ChannelSequence[0].BrachyControlPointSequence[0] for setup in plan.ApplicationSetupSequence]
stated = [item for item in plan.FractionGroupSequence[0].ReferencedBrachyApplicationSetupSequence if "BrachyApplicationSetupDose" in item]
print(json.dumps({
    "firstSeeds": [[float(mm) for mm in point.ControlPoint3DPosition] for point in firsts],
    "statedGy": [float(item.BrachyApplicationSetupDose) for item in stated],
    "computedGy": [dose_gy(plan, sys.argv[2], np.array([item.BrachyApplicationSetupDoseSpecificationPoint], float))[0] for item in stated],
}))
