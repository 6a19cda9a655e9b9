import { addMenuItems, definePlugin, type Device, type MenuItem } from "leanometer";
import { factsItem } from "../facts.ts";
import { CARD_WORDS } from "../words.ts";

function describeCard({ card }: Device<"card">): string {
  const { state, freeBytes } = card.status();
  if (state !== "ready") return CARD_WORDS[state];
  const isLarge = freeBytes >= 1e9;
  return isLarge
    ? `${(freeBytes / 1e9).toFixed(1)} GB free`
    : `${Math.floor(freeBytes / 1e6)} MB free`;
}

function aboutLines(device: Device<"system" | "card">): MenuItem["lines"] {
  const { name, version, serial } = device.system.info();
  return [["Name", name], ["Version", version], ["Serial", serial], ["Card", describeCard(device)]];
}

function diagnosticLines({ system }: Device<"system">): MenuItem["lines"] {
  const health = system.diagnostics();
  const kilobytes = (bytes: number): string => `${Math.floor(bytes / 1024)} KB`;
  return [
    ["Sample rate", `${health.sampleRateHz.toFixed(1)} Hz`],
    ["Missed", `${health.missedSamples}`],
    ["Frame time", `${health.frameMs.toFixed(1)} ms`],
    ["Free RAM", kilobytes(health.freeFastBytes)],
    ["Free PSRAM", kilobytes(health.freeSlowBytes)],
  ];
}

async function formatCard({ card, screens, every }: Device<"card" | "screens">): Promise<void> {
  const tell = (): void => screens.notify("Formatting", "Leave the card in");
  tell();
  // A large card takes longer than a notice lasts.
  const telling = every(1000, tell);
  const isDone = await card.format() === "ok";
  telling.cancel();
  screens.notify(isDone ? "Card formatted" : "Not formatted", isDone ? "" : "No card answers");
}

export default definePlugin({
  id: "device-info",
  title: "Device",
  capabilities: ["system", "card", "screens", "events"],
  start(device) {
    const items: MenuItem[] = [
      factsItem("About", 10, () => aboutLines(device)),
      factsItem("Diagnostics", 30, () => diagnosticLines(device)),
      {
        label: "Format Card",
        in: "Device",
        order: 40,
        confirm: "Every file on it is erased",
        select: () => formatCard(device),
      },
      {
        label: "Factory Reset",
        in: "Device",
        order: 60,
        confirm: "Settings, laps and calibration go",
        select: device.system.factoryReset,
      },
    ];
    addMenuItems(device, () => items);
  },
});
