import { MOUSE_TOOLS } from '../../extension/src/id';

const STYLE_ID = 'seed-plan-icons';

const GRID = [9, 14, 19]
  .flatMap(x => [9, 14, 19].map(y => `<circle cx="${x}" cy="${y}" r="0.6"/>`))
  .join('');

/** By the id of the button; each is drawn in a square of 28. */
const DRAWINGS: Record<string, string> = {
  // A seed, with plus and minus.
  [MOUSE_TOOLS.edit]:
    '<rect x="3" y="10.5" width="22" height="7" rx="3.5" transform="rotate(-45 14 14)"/><path d="M11 17l6-6" stroke-width="2.6"/><path d="M6 2.5v7M2.5 6h7M18.5 22h7"/>',
  // Four holes, one of them barred.
  [MOUSE_TOOLS.block]:
    '<circle cx="6" cy="6" r="2.5"/><circle cx="19" cy="6" r="2.5"/><circle cx="6" cy="19" r="2.5"/><circle cx="19" cy="19" r="7"/><path d="M14 24l10-10"/>',
  // The template, with an arrow on each side.
  [MOUSE_TOOLS.moveTemplate]: `${GRID}<path d="M11 4.5l3-3 3 3M11 23.5l3 3 3-3M4.5 11l-3 3 3 3M23.5 11l3 3-3 3"/>`,
  // A row of holes above the probe, whose centre is marked.
  [MOUSE_TOOLS.probe]:
    '<path d="M4 4h0M9 4h0M14 4h0M19 4h0M24 4h0" stroke-width="2.6"/><circle cx="14" cy="18" r="8"/><path d="M14 15v6M11 18h6"/>',
  // Four slices, each with a gland.
  SeedPlanAllSlices: [3, 15]
    .flatMap(x =>
      [3, 15].map(
        y =>
          `<rect x="${x}" y="${y}" width="10" height="10" rx="1"/><circle cx="${x + 5}" cy="${y + 5}" r="2"/>`
      )
    )
    .join(''),
  // A cube.
  SeedPlanThreeD: '<path d="M14 3l10 5.5v11L14 25 4 19.5v-11zM4 8.5L14 14l10-5.5M14 14v11"/>',
};

function ruleFor([id, drawing]: [string, string]): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28 28" fill="none" stroke="#000" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round">${drawing}</svg>`;
  const icon = `[data-tool="${id}"] svg`;
  return `${icon} { background: currentColor; mask: url("data:image/svg+xml,${encodeURIComponent(svg)}") center / contain no-repeat; }
${icon} > * { display: none; }`;
}

/** A prebuilt OHIF takes no icons from a plugin, so ours are laid over the nearest of its own. */
export function addIcons(): void {
  if (document.getElementById(STYLE_ID)) return;
  const style = document.createElement('style');
  style.id = STYLE_ID;
  style.textContent = Object.entries(DRAWINGS).map(ruleFor).join('\n');
  document.head.append(style);
}
