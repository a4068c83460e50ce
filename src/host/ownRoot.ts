import { Component, createElement, type ComponentType } from 'react';
import { createRoot } from 'react-dom/client';

let placesMarked = 0;

function findText(text: string): Text {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode())
    if (walker.currentNode.nodeValue === text) return walker.currentNode as Text;
  throw new Error('Seed Plan could not find the place for its panel in this OHIF.');
}

/**
 * The host does not share its React. Hooks work only under the React that made them, and React 18
 * and 19 refuse each other's elements. Both take a class that renders text. So the host renders a
 * marker, and our own React renders the component beside it.
 */
export function inOwnRoot(component: ComponentType): ComponentType {
  return class extends Component {
    private readonly marker = `seed-plan-panel-${++placesMarked}`;
    private place?: Text;
    private remove?: () => void;

    override render(): string {
      return this.marker;
    }

    override componentDidMount(): void {
      // Strict mode mounts twice, and by then the marker is blank.
      this.place ??= findText(this.marker);
      this.place.nodeValue = '';
      const element = document.createElement('div');
      element.style.cssText = 'display: flex; flex: 1; min-height: 0';
      this.place.after(element);
      const root = createRoot(element);
      root.render(createElement(component));
      this.remove = () => {
        element.remove();
        // React refuses to unmount one root while it renders another.
        queueMicrotask(() => root.unmount());
      };
    }

    override componentWillUnmount(): void {
      this.remove?.();
    }
  };
}
