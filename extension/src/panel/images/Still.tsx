import * as React from 'react';
import { numberOf } from '@core/dicom';
import type { ScannerImage } from '@core/stack';
import { fetchGrey } from '../../images/scannerSeries';
import { usePanel } from '../context';

const WIDTH = 96;

function paint(canvas: HTMLCanvasElement, grey: Uint8Array, columns: number): void {
  const picture = new ImageData(canvas.width, canvas.height);
  const scale = columns / canvas.width;
  for (let i = 0; i < picture.data.length / 4; i++) {
    const [x, y] = [i % canvas.width, Math.floor(i / canvas.width)].map(at =>
      Math.floor(at * scale)
    );
    picture.data.fill(grey[y * columns + x], 4 * i, 4 * i + 3)[4 * i + 3] = 255;
  }
  canvas.getContext('2d')?.putImageData(picture, 0, 0);
}

/** A small picture of a scanner's image, fetched once it is scrolled into view. */
export function Still({ image }: { image: ScannerImage }): React.ReactElement {
  const { session, run } = usePanel();
  const ref = React.useRef<HTMLCanvasElement>(null);
  const [columns, rows] = ['Columns', 'Rows'].map(keyword => numberOf(image.dataset, keyword) ?? 1);
  React.useEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    const observer = new IntersectionObserver(([{ isIntersecting }]) => {
      if (!isIntersecting) return;
      observer.disconnect();
      // One that cannot be read stays black here, and is named when the stack is made.
      fetchGrey(session, image).then(
        grey => paint(canvas, grey, columns),
        () => undefined
      );
    });
    observer.observe(canvas);
    return () => observer.disconnect();
  }, [session, image, columns]);
  return (
    <button
      aria-label={`Show image ${image.number}`}
      onClick={() => run('goToScannerImage', { image })}
    >
      <canvas
        ref={ref}
        width={WIDTH}
        height={Math.ceil((WIDTH * Math.min(rows, 2 * columns)) / columns)}
      />
    </button>
  );
}
