import { greatest, range, sum } from 'd3-array';
import { countOf, significant } from '../base';
import { magnitude } from '../geometry';
import { cropMask, volumeOf, type Mask } from './mask';
import { NotAMaskError } from './volume';

/** Beside an organ of at least this size, a part under this share of it is a slip of the hand or of an algorithm. */
const ISLAND = { organCc: 8, share: 0.02 };
/** No structure is crossed this often by a row of voxels, on average, in runs this short. */
const NOISE = { runsPerRow: 12, runLength: 5 };
/** A part this near the body, in its own plane or the next, is a crumb of its surface. */
const NEAR_MM = 2;
const MOST_PARTS = 300;

/** The voxels from `from` up to but not with `to`, along one row. Rows count on through the planes. */
interface Run {
  from: number;
  to: number;
  /** Another run of the same part, or none in the one that stands for it. */
  parent?: Run;
}

function runsByRow({ size, values }: Mask): Run[][] {
  return Array.from({ length: size[1] * size[2] }, (_, row) => {
    const runs: Run[] = [];
    for (let i = 0, start = row * size[0]; i < size[0]; i++) {
      const from = i;
      while (i < size[0] && values[start + i]) i++;
      if (i > from) runs.push({ from, to: i });
    }
    return runs;
  });
}

function partOf(run: Run): Run {
  let root = run;
  while (root.parent) root = root.parent;
  if (run !== root) run.parent = root;
  return root;
}

/** Joins the runs that touch, even at a corner, and gives the number of voxels in each part. */
function measureParts(rows: Run[][], rowsPerPlane: number): Map<Run, number> {
  rows.forEach((runs, row) => {
    const j = row % rowsPerPlane;
    const below = [-1, 0, 1].filter(dj => j + dj >= 0 && j + dj < rowsPerPlane);
    const earlier = [...(j ? [row - 1] : []), ...below.map(dj => row - rowsPerPlane + dj)];
    for (const other of runs.length ? earlier.flatMap(index => rows[index] ?? []) : [])
      for (const run of runs)
        if (other.from <= run.to && run.from <= other.to && partOf(run) !== partOf(other))
          partOf(run).parent = partOf(other);
  });
  const voxels = new Map<Run, number>();
  for (const run of rows.flat())
    voxels.set(partOf(run), (voxels.get(partOf(run)) ?? 0) + run.to - run.from);
  return voxels;
}

function findPartsNear(body: Run, rows: Run[][], { size, steps }: Mask): Set<Run> {
  const [across, down] = [0, 1].map(axis => Math.ceil(NEAR_MM / magnitude(steps[axis])));
  const isNear = (run: Run, row: number): boolean =>
    range(Math.max(-down, -(row % size[1])), Math.min(down + 1, size[1] - (row % size[1])))
      .flatMap(dj => [-1, 0, 1].flatMap(dk => rows[row + dj + dk * size[1]] ?? []))
      .some(
        other =>
          partOf(other) === body && other.from < run.to + across && run.from < other.to + across
      );
  return new Set(
    rows.flatMap((runs, row) =>
      runs.filter(run => partOf(run) !== body && isNear(run, row)).map(partOf)
    )
  );
}

/** Counted before any run is kept, since noise has millions. */
function isSpeckled({ size, values }: Mask): boolean {
  let [runs, rows, lastRow] = [0, 0, -1];
  values.forEach((value, voxel) => {
    if (!value || (voxel % size[0] && values[voxel - 1])) return;
    const row = Math.floor(voxel / size[0]);
    [runs, rows, lastRow] = [runs + 1, rows + Number(row !== lastRow), row];
  });
  return runs > NOISE.runsPerRow * rows && sum(values) < NOISE.runLength * runs;
}

/** The mask without its stray islands, and what to say of those after its name. Throws if it is noise. */
export function tidyMask(mask: Mask): { mask: Mask; caution?: string } {
  const noise = new NotAMaskError(
    'The marked voxels are scattered like noise, and outline no structure. Check that this is a mask.'
  );
  if (isSpeckled(mask)) throw noise;
  const rows = runsByRow(mask);
  const parts = measureParts(rows, mask.size[1]);
  const voxelCc = volumeOf(mask) / 1000 / sum(parts.values());
  const [body, largest] = greatest(parts, ([, voxels]) => voxels) as [Run, number];
  const near = findPartsNear(body, rows, mask);
  const isIsland = (part: Run): boolean =>
    largest * voxelCc >= ISLAND.organCc &&
    (parts.get(part) ?? 0) < ISLAND.share * largest &&
    !near.has(part);
  const islands = [...parts].filter(([part]) => isIsland(part)).map(([, voxels]) => voxels);
  if (parts.size - islands.length - near.size > MOST_PARTS) throw noise;
  if (!islands.length) return { mask };
  const kept = mask.values.slice();
  rows.forEach((runs, row) => {
    for (const run of runs.filter(each => isIsland(partOf(each))))
      kept.fill(0, row * mask.size[0] + run.from, row * mask.size[0] + run.to);
  });
  return {
    mask: cropMask(mask, voxel => kept[voxel] > 0) ?? mask,
    caution: `had ${countOf(islands.length, 'small island')} apart from its body, of ${significant(sum(islands) * voxelCc, 2)} cc in all, which ${islands.length > 1 ? 'were' : 'was'} left out.`,
  };
}
