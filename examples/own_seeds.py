"""Places seeds by a simple rule, and has Seed Plan score them beside its preset `default`.

    python3 examples/own_seeds.py OUT_FOLDER

It needs pydicom and Node. Replace `place_seeds` with your own optimizer.
"""

import csv
import math
import subprocess
import sys
from pathlib import Path

import pydicom

SEED_PLAN = ["node", str(Path(__file__).resolve().parent.parent / "dist" / "cli.js")]
STRENGTH_U = 0.7
URETHRA_CLEARANCE_MM = 3


def seed_plan(*arguments):
    subprocess.run([*SEED_PLAN, *map(str, arguments)], check=True)


def read_contours(rtstruct, name):
    """An ROI's outlines as {z: [(x, y), ...]}, in DICOM patient coordinates and mm."""
    [number] = [roi.ROINumber for roi in rtstruct.StructureSetROISequence if roi.ROIName == name]
    [roi] = [roi for roi in rtstruct.ROIContourSequence if roi.ReferencedROINumber == number]
    outlines = [list(map(float, contour.ContourData)) for contour in roi.ContourSequence]
    return {data[2]: list(zip(data[0::3], data[1::3])) for data in outlines}


def is_inside(x, y, outline):
    crossings = [
        x1 + (y - y1) * (x2 - x1) / (y2 - y1)
        for (x1, y1), (x2, y2) in zip(outline, outline[1:] + outline[:1])
        if (y1 > y) != (y2 > y)
    ]
    return sum(crossing > x for crossing in crossings) % 2 == 1


def place_seeds(gland, urethra):
    """Two interleaved 10 mm lattices, kept inside the gland and away from the urethra."""
    wall = [point for outline in urethra.values() for point in outline]
    for z in sorted(gland):
        for x in range(-50, 51, 5):
            for y in range(-80, 21, 5):
                is_on_lattice = x % 10 == y % 10 == z % 10
                if is_on_lattice and is_inside(x, y, gland[z]):
                    if min(math.dist((x, y), point) for point in wall) > URETHRA_CLEARANCE_MM:
                        yield {"x_mm": x, "y_mm": y, "z_mm": z, "needle": f"{x} {y}"}


def main(out):
    cases, lists = out / "cases", out / "lattice"
    lists.mkdir(parents=True, exist_ok=True)
    for volume_cc in (25, 35, 45):
        case = cases / f"gland-{volume_cc}"
        seed_plan("phantom", "--volume", volume_cc, "--out", case)
        rtstruct = pydicom.dcmread(case / "rtstruct.dcm")
        seeds = place_seeds(read_contours(rtstruct, "Prostate"), read_contours(rtstruct, "Urethra"))
        with open(lists / f"{case.name}.csv", "w", newline="") as file:
            writer = csv.DictWriter(file, ["x_mm", "y_mm", "z_mm", "needle", "strength_U"])
            writer.writeheader()
            writer.writerows({**seed, "strength_U": STRENGTH_U} for seed in seeds)
    seed_plan("cohort", cases, "--presets", "default", "--seeds", lists, "--out", out / "study")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
