import { definePlugin, type Device, type Input, menuEvents } from "leanometer";
import { askInMenu, lineCrossed, sessionStarted, sessionStopped } from "../events.ts";
import { Attention, isMoving } from "../riding.ts";
import { Entries } from "./entries.ts";
import { Navigator } from "./navigator.ts";
import type { Row } from "./tree.ts";
import { drawMenu } from "./view.ts";

const REFRESH_MS = 250;
/** A touch further from the middle scrolls. A glove that misses had better scroll than select. */
const SELECT_HALF_WIDTH_PX = 116;

function opensMenu(device: Device<"motion">, { control, long, atHome }: Input): boolean {
  // On the move, a long touch is a drop of rain or a sleeve.
  if (control === "touch") return long && !isMoving(device);
  // At home, holding button 2 is for resetting the maxima.
  return control === "button1" ? long && atHome : !(long && atHome);
}

function steer(navigator: Navigator, input: Input, close: () => void): void {
  if (input.control === "touch") {
    if (Math.abs(input.x) > SELECT_HALF_WIDTH_PX) navigator.scroll(Math.sign(input.x));
    else navigator.select();
  } else if (input.control === "button1") {
    if (input.long) navigator.select();
    else navigator.scroll(1);
  } else if (input.long) {
    close();
  } else {
    navigator.goUp();
  }
}

function openMenu(
  device: Device<"screens" | "events" | "motion">,
  entries: Entries,
  { isTiming, onClose }: { isTiming(): boolean; onClose(): void },
  question?: Row,
): void {
  function close(): void {
    shown.close();
    refresh.cancel();
    attention.end();
    onClose();
  }
  function carryOut(row: Row): void {
    if (row.act) row.act();
    else if (row.owner) {
      device.events.emit(menuEvents.select, { label: row.label, in: row.in, owner: row.owner });
    }
  }
  function askForNews(before?: Row): void {
    const path = navigator.takeStalePath();
    if (path !== undefined) entries.askForList(path);
    else if (navigator.current !== before) entries.askAgain(navigator.current);
  }
  const navigator = new Navigator({ carryOut, close }, question);
  const refresh = device.every(REFRESH_MS, () => entries.askAgain(navigator.current));
  const attention = new Attention(device, isTiming, close);
  const shown = device.screens.open({
    escape: close,
    draw(screen) {
      const arrived = entries.takeList();
      if (arrived) navigator.fill(arrived);
      const { title, rows, index } = navigator.place;
      drawMenu(screen, title, rows, index);
    },
    input(input) {
      if (attention.isMeantAsLap(input)) {
        close();
        device.events.emit(lineCrossed, { timeMs: input.timeMs });
        return true;
      }
      const before = navigator.current;
      steer(navigator, input, close);
      askForNews(before);
      return true;
    },
  });
  askForNews();
}

/** It has no items of its own: each plugin brings its own, with `addMenuItems`. */
export default definePlugin({
  id: "menu",
  title: "Menu",
  capabilities: ["screens", "input", "events", "settings", "motion"],
  heapKb: 192,
  start(device) {
    const entries = new Entries(device);
    let isOpen = false;
    let isTiming = false;
    const outside = { isTiming: () => isTiming, onClose: () => isOpen = false };
    function open(question?: Row): void {
      if (!isOpen) openMenu(device, entries, outside, question);
      isOpen = true;
    }
    device.events.on(askInMenu, open);
    device.events.on(sessionStarted, () => isTiming = true);
    device.events.on(sessionStopped, () => isTiming = false);
    device.input.listen((input) => {
      if (!opensMenu(device, input)) return false;
      open();
      return true;
    });
  },
});
