import * as React from 'react';
import {
  postImplantFacts,
  SECTOR_HEADER,
  SECTOR_NOTE,
  sectorMap,
  sectorRows,
  type PostImplantResult,
} from '@core/report';
import { Drawing } from '../controls/Drawing';
import { Table } from '../controls/Table';

export function Sectors({ implant }: { implant: PostImplantResult }): React.ReactElement {
  return (
    <>
      <h3>The implant</h3>
      <dl className="sp-facts">
        {postImplantFacts(implant).map(([name, text]) => (
          <React.Fragment key={name}>
            <dt>{name}</dt>
            <dd>{text}</dd>
          </React.Fragment>
        ))}
      </dl>
      <Drawing markup={sectorMap(implant.sectors)} />
      <p className="sp-muted">{SECTOR_NOTE}</p>
      <details>
        <summary>Table of sectors</summary>
        <Table label="Sectors" header={SECTOR_HEADER} rows={sectorRows(implant.sectors)} />
      </details>
    </>
  );
}
