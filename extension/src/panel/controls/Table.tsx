import * as React from 'react';

interface TableProps {
  label: string;
  header: string[];
  /** Each row's first cell names it. */
  rows: React.ReactNode[][];
  className?: string;
}

export function Table({ label, header, rows, className }: TableProps): React.ReactElement {
  return (
    <table aria-label={label} className={className}>
      <thead>
        <tr>
          {header.map((cell, i) => (
            <th key={i} scope="col">
              {cell}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr key={typeof name === 'string' ? name : row}>
            <th scope="row">{name}</th>
            {cells.map((cell, i) => (
              <td key={i}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
