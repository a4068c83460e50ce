import { groups, max, range, sum } from 'd3-array';
import { round } from '../base';
import { elementOf, textOf, unpackBits, type Dataset } from '../dicom';
import { magnitude } from '../geometry';
import type { SegGeometry } from './segFrames';

// In the standard, frames of single bits follow each other with no padding. OHIF starts each frame
// on a byte, and old dcmjs each segment. Nothing in a file says which it is.

/** The first bit of each frame, and last the end of them all. */
type Layout = number[];
type ReadFrame = (frame: number) => Uint8Array;

const MAY_PAD_FRAMES = /dcmjs|cornerstone|ohif|unspecified/i;
const NEVER_PADS = /highdicom|dcmqi|pydicom-seg|slicer|qiicr/i;
/** Frames must follow each other this much more smoothly for the standard to give way. */
const SMOOTHER = 0.9;
/** And this much, for it to be in question where the writer is not one that pads frames. */
const FAR_SMOOTHER = 0.5;
const FEWEST_CONTACTS = 20;

function layOut(
  { frames, columns, rows }: SegGeometry,
  padsAfter: (frame: number) => boolean
): Layout {
  const starts = [0];
  frames.forEach((_, frame) => {
    const end = starts[frame] + columns * rows;
    starts.push(padsAfter(frame) ? 8 * Math.ceil(end / 8) : end);
  });
  return starts;
}

/** Whether the data has this layout's length, and nothing in its padding. */
function fits(layout: Layout, bytes: Uint8Array, pixels: number): boolean {
  const ends = [...layout.slice(1, -1), 8 * bytes.length];
  return (
    Math.ceil(layout[ends.length] / 16) === Math.ceil(bytes.length / 2) &&
    ends.every((end, frame) => {
      const padding = layout[frame] + pixels;
      return end >= padding && !unpackBits(bytes, padding, end - padding).includes(1);
    })
  );
}

/** How many pixels differ from each frame of a segment to the next. */
function measureRoughness({ frames }: SegGeometry, read: ReadFrame): number {
  return sum(frames, ({ segment }, frame) => {
    if (frames[frame + 1]?.segment !== segment) return 0;
    const next = read(frame + 1);
    return sum(read(frame), (bit, i) => bit ^ next[i]);
  });
}

/** Whether segments lie side by side with no overlap, as zones do until one is moved. */
function fitTogether({ frames, columns, rows }: SegGeometry, read: ReadFrame): boolean {
  let contacts = 0;
  for (const [, alike] of groups(range(frames.length), frame => String(frames[frame].position))) {
    const owners = new Int32Array(columns * rows);
    for (const frame of alike) {
      const bits = read(frame);
      if (bits.some((bit, i) => bit && owners[i])) return false;
      bits.forEach((bit, i) => (owners[i] ||= bit * (frame + 1)));
    }
    contacts += sum(owners, (owner, i) =>
      Number(owner > 0 && owners[i - 1] > 0 && owners[i - 1] !== owner)
    );
  }
  return contacts >= FEWEST_CONTACTS;
}

/** Of the layouts that the data allows, the likeliest, and what to say of each segment that another would move. */
export function chooseLayout(
  dataset: Dataset,
  geometry: SegGeometry
): { starts: Layout; cautionOf(segment: number): string | undefined } {
  const { frames, columns, rows, steps } = geometry;
  const bytes = elementOf(dataset, 'PixelData')?.bytes ?? new Uint8Array();
  const writer = ['Manufacturer', 'ManufacturerModelName', 'SoftwareVersions']
    .map(keyword => textOf(dataset, keyword))
    .join();
  const endsSegment = (frame: number): boolean =>
    frames[frame + 1]?.segment !== frames[frame].segment;
  const [standard, bySegment, byFrame] = [() => false, endsSegment, () => true].map(padsAfter =>
    layOut(geometry, padsAfter)
  );
  const readAs =
    (layout: Layout): ReadFrame =>
    frame =>
      unpackBits(bytes, layout[frame], columns * rows);
  const isPadded = (layout: Layout): boolean =>
    frames.some((_, frame) => layout[frame] !== standard[frame]);
  let possible = [standard, ...[bySegment, byFrame].filter(isPadded)].filter(layout =>
    fits(layout, bytes, columns * rows)
  );
  const narrow = (isLikely: (layout: Layout) => boolean): void => {
    const likely = possible.length > 1 ? possible.filter(isLikely) : [];
    if (likely.length) possible = likely;
  };
  narrow(layout => layout === standard && NEVER_PADS.test(writer));
  narrow(layout => fitTogether(geometry, readAs(layout)));
  if (possible.length > 1 && possible.includes(byFrame)) {
    const [plain, padded] = [possible[0], byFrame].map(layout =>
      measureRoughness(geometry, readAs(layout))
    );
    const isSuspect = MAY_PAD_FRAMES.test(writer) || possible[0] !== standard;
    narrow(layout => layout === byFrame && isSuspect && padded < SMOOTHER * plain);
    narrow(layout => layout !== byFrame && padded > (isSuspect ? 1 : FAR_SMOOTHER) * plain);
  }
  const [starts = standard, ...rivals] = possible;
  return {
    starts,
    cautionOf(segment) {
      const shifts = rivals.flatMap(rival =>
        frames.flatMap((frame, i) =>
          frame.segment === segment ? Math.abs(rival[i] - starts[i]) : []
        )
      );
      const shiftMm = round((max(shifts) ?? 0) * magnitude(steps[0]), 1);
      return shiftMm
        ? `may lie up to ${shiftMm} mm to one side of its true place. The SEG does not show whether its bits are packed as the standard says, or padded as by dcmjs. Check it on the images.`
        : undefined;
    },
  };
}
