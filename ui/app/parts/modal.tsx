/// <reference lib="dom" />

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface ModalProps {
  class: string;
  label: string;
  onClose(): void;
  children: ComponentChildren;
}

/** A dialog that is open for as long as it is rendered. The browser traps and returns the focus. */
export function Modal({ label, ...rest }: ModalProps): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    return () => dialog.close();
  }, []);
  return <dialog ref={element} aria-label={label} {...rest} />;
}
