/// <reference lib="dom" />

/** Hands a file to the rider. */

/** The browser must have begun to read the file before its address is withdrawn. */
const ADDRESS_LIFE_MS = 60_000;

/** No folder, no control or direction marks, and nothing that a spreadsheet takes for a formula. */
function withPlainName(file: File): File {
  const name = file.name.replace(/[\p{C}\\/:*?"<>|]|^[=+\-@.]/gu, "_");
  return new File([file], name, { type: file.type });
}

export function saveFile(file: File): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = withPlainName(file).name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), ADDRESS_LIFE_MS);
}

export function canShare(): boolean {
  return navigator.canShare?.({ files: [new File([], "ride.csv", { type: "text/csv" })] }) ?? false;
}

/** Saves the file if the share sheet does not take it, as happens with a large one. */
export async function shareFile(file: File): Promise<void> {
  try {
    await navigator.share({ files: [withPlainName(file)] });
  } catch (error) {
    const wasDismissed = (error as Error).name === "AbortError";
    if (!wasDismissed) saveFile(file);
  }
}
