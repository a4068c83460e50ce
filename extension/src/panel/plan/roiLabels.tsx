import * as React from 'react';
import { shapeOf, type Roi } from '@core/anatomy';
import { fixed } from '@core/base';

export function describeRoi(roi: Roi): string {
  const { solid } = shapeOf(roi);
  return `${roi.name}, ${solid ? `${fixed(solid.volumeCc, 2)} cc` : 'no volume'}`;
}

export function RoleLabel({ colour, text }: { colour: string; text: string }): React.ReactElement {
  return (
    <>
      <i className="sp-swatch" style={{ background: colour }} />
      {text}
    </>
  );
}
