/** Hands a file to the rider. */

import { platform } from "../platform/mod.ts";
import { plainName } from "./format.ts";
import { attempt } from "./notices.tsx";

function withPlainName(file: File): File {
  return new File([file], plainName(file.name), { type: file.type });
}

export function saveFile(file: File): void {
  attempt(() => platform.saveFile(withPlainName(file)));
}

export function canShare(): boolean {
  return platform.canShare();
}

export function shareFile(file: File): Promise<void> {
  return platform.shareFile(withPlainName(file));
}
