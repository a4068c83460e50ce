import * as React from 'react';
import { shapeOf } from '@core/anatomy';
import { fixed } from '@core/base';
import { colourOfRoi } from '../../contouring/colours';
import { chosenRoi, roisOf } from '../../contouring/edit';
import { findLevels } from '../../contouring/levels';
import type { Stack } from '../../contouring/stack';
import { usePanel } from '../context';
import { Table } from '../controls/Table';

export function RoiList({ stack }: { stack: Stack | null }): React.ReactElement {
  const { session, run } = usePanel();
  const chosen = chosenRoi(session);
  const rows = roisOf(session).map(roi => {
    const { solid } = shapeOf(roi);
    return [
      <button
        key={roi.number}
        aria-pressed={roi === chosen}
        onClick={() => run('chooseRoi', { roiNumber: roi.number })}
      >
        <i className="sp-swatch" style={{ background: colourOfRoi(session, roi) }} />
        {roi.name}
      </button>,
      solid?.slabs.length ?? (stack && findLevels(roi, stack)?.length) ?? '–',
      fixed(solid?.volumeCc, 2),
    ];
  });
  return (
    <div className="sp-rois">
      <Table
        label="Contoured structures"
        header={['Structure', 'Slices', 'Volume (cc)']}
        rows={rows}
      />
    </div>
  );
}
