import { createElement, type ComponentType } from 'react';
import { createRoot, type Root } from 'react-dom/client';

/**
 * The host does not share its React, and hooks work only under the React that made them. So the
 * host renders a bare element, and our own React renders the component inside it.
 */
export function inOwnRoot(component: ComponentType): ComponentType {
  let root: Root | null = null;
  const attach = (element: HTMLDivElement | null): void => {
    const previous = root;
    // React refuses to unmount one root while it renders another.
    if (previous) queueMicrotask(() => previous.unmount());
    root = element && createRoot(element);
    root?.render(createElement(component));
  };
  return () =>
    createElement('div', { ref: attach, style: { display: 'flex', flex: 1, minHeight: 0 } });
}
