import { itemsOf, type Dataset } from './dataset';

const MACROS = [
  'PlanePositionSequence',
  'PlaneOrientationSequence',
  'PixelMeasuresSequence',
  'PixelValueTransformationSequence',
  'CTImageFrameTypeSequence',
];

/** Each frame of an enhanced image, with its place and scale where a plain image has them. A plain image is its own one frame. */
export function framesOf(dataset: Dataset): Dataset[] {
  const shared = itemsOf(dataset, 'SharedFunctionalGroupsSequence').at(0);
  const perFrame = itemsOf(dataset, 'PerFrameFunctionalGroupsSequence');
  return (perFrame.length ? perFrame : [undefined]).map(own => {
    const macros = [shared, own].flatMap(group =>
      MACROS.flatMap(keyword => [...(itemsOf(group, keyword).at(0) ?? [])])
    );
    return new Map([...dataset, ...macros]);
  });
}
