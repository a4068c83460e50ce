import * as React from 'react';

function showModal(dialog: HTMLDialogElement | null): void {
  if (dialog && !dialog.open) dialog.showModal();
}

interface DialogProps {
  title: string;
  /** The label of the button that agrees. */
  agree: string;
  isWaiting?: boolean;
  answer(agrees: boolean): void;
  children: React.ReactNode;
}

/** A question that takes over the page until it is answered. */
export function Dialog({
  title,
  agree,
  isWaiting,
  answer,
  children,
}: DialogProps): React.ReactElement {
  return (
    <dialog
      ref={showModal}
      className="sp-dialog"
      aria-label={title}
      onClose={() => answer(false)}
      // OHIF's hotkeys would change the plan behind it.
      onKeyDown={event => event.stopPropagation()}
    >
      <h3>{title}</h3>
      {children}
      <div className="sp-row sp-even">
        <button onClick={() => answer(false)}>Cancel</button>
        <button className="sp-primary" disabled={isWaiting} onClick={() => answer(true)}>
          {agree}
        </button>
      </div>
    </dialog>
  );
}
