/** The pane lies outside the panel, and stays when the panel is folded away. */
export const STYLES = `
.sp-overview { display: flex; flex: 0 0 58%; flex-direction: column; align-self: stretch; min-width: 0; margin: 0 0 4px 4px; border: 1px solid hsl(var(--input, 236 52% 30%)); border-radius: 4px; background: #000; color: #fff; font-size: 12px; }
.sp-overview > header { display: flex; justify-content: space-between; padding: 2px 8px; font-size: 13px; font-weight: 600; }
.sp-overview > div { position: relative; flex: 1; min-height: 0; overflow: hidden auto; scrollbar-width: thin; color-scheme: dark; }
.sp-overview > footer { display: flex; flex-wrap: wrap; gap: 0 12px; align-items: center; padding: 3px 8px; }
.sp-overview footer i { display: inline-block; width: 10px; height: 10px; margin-right: 4px; border-radius: 2px; }
.sp-overview footer svg { display: inline-block; margin-right: 4px; }
.sp-overview footer label { display: flex; gap: 4px; margin-left: auto; cursor: pointer; }
.sp-overview small { color: hsl(var(--muted-foreground, 200 46% 65%)); font-size: 12px; }
.sp-space, .sp-over { position: absolute; inset: 0; width: 100%; height: 100%; overflow: hidden; }
.sp-over { pointer-events: none; }
.sp-tiles { display: grid; gap: 2px; justify-content: center; }
.sp-tiles button { position: relative; display: block; overflow: hidden; contain: strict; cursor: pointer; }
.sp-tiles canvas { position: absolute; inset: 0; width: 100%; height: 100%; opacity: 0.7; }
/* On the dimmed image lines need no casing, which would be painted again after each edit. */
.sp-tiles .sp-casing { display: none; }
.sp-tiles button::after { content: ''; position: absolute; inset: 0; border: 1px solid #ffffff30; }
.sp-tiles button:is(:hover, :focus-visible)::after { border-color: #fff; }
.sp-tiles button[aria-current='true']::after { border: 2px solid hsl(var(--highlight, 191 74% 63%)); }
`;
