/// <reference lib="dom" />

import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Modal } from "../parts/modal.tsx";

type LockableOrientation = ScreenOrientation & { lock?(to: "landscape"): Promise<void> };

/** Asks for the whole screen, turned sideways. A browser may refuse either, as an iPhone's does. */
export async function takeScreen(): Promise<void> {
  try {
    await document.documentElement.requestFullscreen();
    await (screen.orientation as LockableOrientation).lock?.("landscape");
  } catch {
    // The chart then fills the window, and turns with the phone.
  }
}

interface FullscreenProps {
  label: string;
  onClose(): void;
  children: ComponentChildren;
}

/** Fills the window, and gives the screen back when it goes. */
export function Fullscreen({ label, onClose, children }: FullscreenProps): JSX.Element {
  useEffect(() => {
    const onChange = (): void => {
      if (!document.fullscreenElement) onClose();
    };
    document.addEventListener("fullscreenchange", onChange);
    return () => {
      document.removeEventListener("fullscreenchange", onChange);
      if (document.fullscreenElement) document.exitFullscreen();
    };
  }, []);
  return <Modal class="fullscreen" label={label} onClose={onClose}>{children}</Modal>;
}
