/** Something to tell the user of the anatomy. A doubt is a warning that also qualifies the verdict. */
export interface Finding {
  level: 'note' | 'warning' | 'doubt';
  text: string;
}

export const note = (text: string): Finding => ({ level: 'note', text });
export const warning = (text: string): Finding => ({ level: 'warning', text });
export const doubt = (text: string): Finding => ({ level: 'doubt', text });

export function shapeFindings({
  warnings,
  doubts,
}: {
  warnings: string[];
  doubts: string[];
}): Finding[] {
  return warnings.map(text => (doubts.includes(text) ? doubt(text) : warning(text)));
}

export interface SortedFindings {
  /** Facts that are nothing wrong. */
  notes: string[];
  warnings: string[];
  /** Those of the warnings after which the figures may be about the wrong thing. */
  doubts: string[];
}

export function sortFindings(findings: Finding[]): SortedFindings {
  const textsOf = (...levels: Finding['level'][]): string[] => [
    ...new Set(
      levels.flatMap(level =>
        findings.filter(found => found.level === level).map(found => found.text)
      )
    ),
  ];
  return {
    notes: textsOf('note'),
    warnings: textsOf('doubt', 'warning'),
    doubts: textsOf('doubt'),
  };
}
