import { addScaled, cross, magnitude, subtract, type Vec3 } from '@core/geometry';
import type { Surface } from './surface';

/** The Stanford polygon format, which Cornerstone reads. Each corner's normal is the mean of its faces'. */
export function writePly({ corners, faces }: Surface): string {
  const normals = corners.map((): Vec3 => [0, 0, 0]);
  for (const face of faces) {
    const [a, b, c, d] = face.map(corner => corners[corner]);
    const normal = cross(subtract(c, a), subtract(d, b));
    for (const corner of face) normals[corner] = addScaled(normals[corner], normal, 1);
  }
  return [
    'ply\nformat ascii 1.0',
    `element vertex ${corners.length}`,
    ...['x', 'y', 'z', 'nx', 'ny', 'nz'].map(name => `property float ${name}`),
    `element face ${faces.length}`,
    'property list uchar int vertex_indices\nend_header',
    ...corners.map((corner, i) =>
      [...corner, ...addScaled([0, 0, 0], normals[i], 1 / (magnitude(normals[i]) || 1))]
        .map(value => value.toFixed(2))
        .join(' ')
    ),
    ...faces.map(face => `${face.length} ${face.join(' ')}`),
    '',
  ].join('\n');
}
