"""TG-43 1D dose with line geometry, from an RT Plan's standard attributes alone.

It shares no code with the product, and so checks it.
"""

import json

import numpy as np


def seeds_of(plan):
    """Positions in mm, and strengths in U."""
    strength = {s.SourceNumber: float(s.ReferenceAirKermaRate) for s in plan.SourceSequence}
    channels = [c for setup in plan.ApplicationSetupSequence for c in setup.ChannelSequence]
    positions = [c.BrachyControlPointSequence[1].ControlPoint3DPosition for c in channels]
    return np.array(positions, float), [strength[c.ReferencedSourceNumber] for c in channels]


def dose_gy(plan, model_path, points):
    with open(model_path, encoding="utf-8") as file:
        model = json.load(file)
    length = model["activeLengthCm"]

    def geometry(r):
        return 2 * np.arctan(length / (2 * r)) / (length * r)

    per_unit = model["doseRateConstant_cGy_per_h_per_U"] * model["halfLifeDays"] * 0.24 / np.log(2)
    total = np.zeros(len(points))
    for position, strength in zip(*seeds_of(plan)):
        r = np.maximum(np.linalg.norm(points - position, axis=1) / 10, 0.04)
        radial = np.exp(np.interp(r, model["gL"]["rCm"], np.log(model["gL"]["values"])))
        anisotropy = np.interp(r, model["phiAn"]["rCm"], model["phiAn"]["values"])
        total += strength * per_unit * geometry(r) / geometry(1) * radial * anisotropy
    return total
