// An OHIF checkout bundles a second React or Cornerstone if it finds one near our package. Hooks
// and tools then fail, and OHIF shows only a black page.

import { eventTarget } from '@cornerstonejs/core';
import { BaseTool } from '@cornerstonejs/tools';
import { useRef as callHook } from 'react';
import type { Ohif } from './ohif';

const BOX_ID = 'seed-plan-second-copy';
const found = new Set<string>();

/** In plain DOM, since React may be what is broken. */
function showSecondCopy(library: string): void {
  found.add(library);
  const box = document.getElementById(BOX_ID) ?? document.createElement('div');
  box.id = BOX_ID;
  box.setAttribute('role', 'alert');
  box.style.cssText =
    'position: fixed; inset: 0; z-index: 10000; padding: 30vh max(16px, 50vw - 20em); background: #000; color: #ffd27f; font: 18px/1.5 sans-serif';
  box.textContent =
    `Seed Plan cannot run, because this OHIF was built with a second copy of ${new Intl.ListFormat('en').format(found)}. ` +
    'This happens when pluginConfig.json points into a clone of Seed Plan, or to another folder with a node_modules of its own. In the clone, run “npm run packages -- FOLDER” with a folder outside it, use the packages that it writes, and build OHIF again.';
  document.body.append(box);
  addEventListener('popstate', () => box.remove(), { once: true });
}

interface CommonUtilities {
  exports: {
    getCornerstoneLibraries(): {
      cornerstone: { eventTarget: unknown };
      cornerstoneTools: { BaseTool: unknown };
    };
  };
}

export function checkCornerstone({ extensionManager }: Ohif): void {
  const common = extensionManager.getModuleEntry(
    '@ohif/extension-cornerstone.utilityModule.common'
  ) as CommonUtilities;
  const { cornerstone, cornerstoneTools } = common.exports.getCornerstoneLibraries();
  if (cornerstone.eventTarget !== eventTarget) showSecondCopy('@cornerstonejs/core');
  if (cornerstoneTools.BaseTool !== BaseTool) showSecondCopy('@cornerstonejs/tools');
}

/** A hook throws unless the React that it came from is the one that renders. */
export function checkingReact<Rendered>(component: () => Rendered): () => Rendered | null {
  return () => {
    try {
      callHook(null);
    } catch {
      showSecondCopy('react');
      return null;
    }
    return component();
  };
}
