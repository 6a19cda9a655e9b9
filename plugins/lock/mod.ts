import { addMenuItems, definePlugin, type OpenScreen, type Screen, type Timer } from "leanometer";
import { onOff } from "../words.ts";

const SHOWN_MS = 1200;

function drawLock(screen: Screen): void {
  const y = 160;
  screen.box({ y: y - 8, width: 232, height: 32, color: "background" });
  screen.box({ y, width: 156, height: 52, radius: 26, color: "warning" });
  screen.arc({ x: -46, y: y - 6, radius: 10, width: 4, color: "background" });
  screen.box({ x: -46, y: y + 6, width: 26, height: 20, radius: 4, color: "background" });
  screen.text("Locked", { x: 17, y, size: 28, color: "background" });
}

/** Keeps rain and stray gloves from changing the display mode, or from touching anything. */
export default definePlugin({
  id: "lock",
  title: "Lock",
  capabilities: ["screens", "input", "events"],
  options: {
    locked: { title: "Lock Display Mode", default: false },
    wet: { title: "Wet Mode", default: false },
  },
  start(device) {
    const followWetMode = (): void => device.input.ignoreTouch(device.options.wet);
    // The first frame's input comes before its news of the settings.
    followWetMode();
    device.onSettingsChange(followWetMode);
    let badge: OpenScreen | undefined;
    let hiding: Timer | undefined;
    device.input.listen(({ control, long, atHome }) => {
      if (!device.options.locked || !atHome || long || control === "button2") return false;
      badge?.close();
      hiding?.cancel();
      badge = device.screens.open({ overlay: true, draw: drawLock });
      hiding = device.after(SHOWN_MS, badge.close);
      return true;
    });
    addMenuItems(device, () => [{
      label: "Lock Display Mode",
      order: 10,
      value: onOff(device.options.locked),
      select: () => device.setOption("locked", !device.options.locked),
    }, {
      label: "Wet Mode",
      in: "Preferences",
      order: 35,
      value: onOff(device.options.wet),
      detail: "No touch: use the buttons",
      select: () => device.setOption("wet", !device.options.wet),
    }]);
  },
});
