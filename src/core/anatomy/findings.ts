/** Something to tell the user of the anatomy. An uncertainty is a warning that also qualifies the verdict. */
export interface Finding {
  level: 'note' | 'warning' | 'uncertainty';
  text: string;
}

export const note = (text: string): Finding => ({ level: 'note', text });
export const warning = (text: string): Finding => ({ level: 'warning', text });
export const uncertainty = (text: string): Finding => ({ level: 'uncertainty', text });

export function shapeFindings({
  warnings,
  uncertainties,
}: {
  warnings: string[];
  uncertainties: string[];
}): Finding[] {
  return warnings.map(text => (uncertainties.includes(text) ? uncertainty(text) : warning(text)));
}

export interface SortedFindings {
  /** Facts that are nothing wrong. */
  notes: string[];
  warnings: string[];
  /** Those of the warnings after which the figures may be about the wrong thing. */
  uncertainties: string[];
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
    warnings: textsOf('uncertainty', 'warning'),
    uncertainties: textsOf('uncertainty'),
  };
}
