// Loads the extension and the mode into a prebuilt OHIF, which has no way of its own to do so.
// Everything that OHIF 3.13 lacks is made up for here, so this folder can go once OHIF has one.

import * as React from 'react';
import { inOwnRoot } from './ownRoot';

type Config = Record<string, unknown> & { extensions?: unknown[]; modes?: unknown[] };

/** What OHIF passes to a `window.config` that is a function. */
interface OhifContext {
  servicesManager: unknown;
  peerImport(id: string): Promise<unknown>;
}

interface CornerstoneExtension {
  getUtilityModule(context: { servicesManager: unknown }): {
    name: string;
    exports: { getCornerstoneLibraries(): { cornerstone: unknown; cornerstoneTools: unknown } };
  }[];
}

interface Extension {
  id: string;
  getPanelModule(context: unknown): { component: React.ComponentType }[];
}

interface Mode {
  modeFactory(context: unknown): { extensions: Record<string, string> };
}

const globals = window as unknown as Record<string, unknown>;

/** Loads a UMD bundle from beside this file, and gives what it exports. */
function loadBundle<Exported>(file: string, globalName: string): Promise<Exported> {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = new URL(file, import.meta.url).href;
    script.onload = () => resolve(globals[globalName] as Exported);
    script.onerror = () =>
      reject(
        new Error(`Seed Plan could not load ${script.src}. Copy the whole seed-plan-plugin folder.`)
      );
    document.head.append(script);
  });
}

/** The bundles look for their peers on `window`, under the packages' full names. */
async function providePeers({ peerImport, servicesManager }: OhifContext): Promise<void> {
  const extension = (await peerImport('@ohif/extension-cornerstone')) as CornerstoneExtension;
  const libraries = extension
    .getUtilityModule({ servicesManager })
    .find(entry => entry.name === 'common')
    ?.exports.getCornerstoneLibraries();
  if (!libraries)
    throw new Error(
      "Seed Plan could not reach this OHIF's Cornerstone. It is tested with OHIF 3.13.2 and 3.14.0-beta.6."
    );
  Object.assign(globals, {
    '@cornerstonejs/core': libraries.cornerstone,
    '@cornerstonejs/tools': libraries.cornerstoneTools,
    react: React,
  });
}

/** Gives the site's configuration with Seed Plan added. */
export async function withSeedPlan(
  siteConfig: Config | ((ohif: OhifContext) => Config | Promise<Config>),
  ohif: OhifContext
): Promise<Config> {
  const config = typeof siteConfig === 'function' ? await siteConfig(ohif) : siteConfig;
  await providePeers(ohif);
  const [extension, mode] = await Promise.all([
    loadBundle<Extension>('extension.umd.js', '@seed-plan/extension'),
    loadBundle<Mode>('mode.umd.js', '@seed-plan/mode'),
  ]);
  const hostedExtension: Extension = {
    ...extension,
    getPanelModule: context =>
      extension
        .getPanelModule(context)
        .map(panel => ({ ...panel, component: inOwnRoot(panel.component) })),
  };
  const hostedMode: Mode = {
    ...mode,
    modeFactory(context) {
      // OHIF imports each extension that a mode lists, and knows only those built into it.
      const instance = mode.modeFactory(context);
      return {
        ...instance,
        extensions: Object.fromEntries(
          Object.entries(instance.extensions).filter(([id]) => id !== extension.id)
        ),
      };
    },
  };
  return {
    ...config,
    extensions: [...(config.extensions ?? []), hostedExtension],
    modes: [...(config.modes ?? []), hostedMode],
  };
}
