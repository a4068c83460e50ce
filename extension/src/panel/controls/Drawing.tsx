import * as React from 'react';
import type { Markup } from '@core/report';

/** Shows a chart from the core. Markup is escaped as it is built, so it is safe to insert. */
export function Drawing({ markup }: { markup: Markup }): React.ReactElement {
  return <div className="sp-drawing" dangerouslySetInnerHTML={{ __html: markup.text }} />;
}
