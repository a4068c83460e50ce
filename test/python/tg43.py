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


def sphere_mean(model, r):
    """The mean of G·F over a sphere, relative to 90 degrees, with the capsule's wall for its inside."""
    half, table = model["activeLengthCm"] / 2, model["F"]
    values = np.array(table["values"], float)
    for row in reversed(range(len(values) - 1)):
        values[row] = np.where(np.isnan(values[row]), values[row + 1], values[row])
    theta = np.arccos(np.linspace(0.00025, 0.99975, 2000))
    z = r * np.cos(theta)
    y = np.maximum(r * np.sin(theta), np.where(z < 0.255, 0.04, 0))
    at_r = [np.interp(r, table["rCm"], column) for column in values.T]
    f = np.interp(np.degrees(np.arctan2(y, z)), table["thetaDeg"], at_r)
    g = (np.arctan2(z + half, y) - np.arctan2(z - half, y)) / y
    return np.mean(g * f) * r / (2 * np.arctan(half / r))


def phi_table(model):
    radii, values = model["phiAn"]["rCm"], model["phiAn"]["values"]
    near = np.linspace(0.04, radii[0], 50)
    means = np.array([sphere_mean(model, r) for r in near])
    return [*near[:-1], *radii], [*(means[:-1] * values[0] / means[-1]), *values]


def dose_gy(plan, model_path, points):
    with open(model_path, encoding="utf-8") as file:
        model = json.load(file)
    length = model["activeLengthCm"]

    def geometry(r):
        return 2 * np.arctan(length / (2 * r)) / (length * r)

    per_unit = model["doseRateConstant_cGy_per_h_per_U"] * model["halfLifeDays"] * 0.24 / np.log(2)
    phi = phi_table(model)
    total = np.zeros(len(points))
    for position, strength in zip(*seeds_of(plan)):
        r = np.maximum(np.linalg.norm(points - position, axis=1) / 10, 0.04)
        radial = np.exp(np.interp(r, model["gL"]["rCm"], np.log(model["gL"]["values"])))
        anisotropy = np.interp(r, *phi)
        total += strength * per_unit * geometry(r) / geometry(1) * radial * anisotropy
    return total
