/** What a phone might write to the Bluetooth plugin: each command, sound or spoilt. */

import { CHARACTERISTICS, SERVICE } from "../../plugins/bluetooth/protocol.ts";

export const COMMAND = { service: SERVICE, characteristic: CHARACTERISTICS.command };

const RELEASED = JSON.parse(
  Deno.readTextFileSync(new URL("../released/1/commands.json", import.meta.url)),
).map(([command]) => command);
const SCRAPS = [
  ...'{}[]",:\\/.-e0 \n',
  ...["\\u0000", "\\ud800", "\\u00e9", "../", "1e999", "[".repeat(200), "a".repeat(70)],
];
/** In the order of `set`'s arguments. */
const OPTIONS = [
  ["gnss", "automaticLaps", true],
  ["gnss", "logPosition", false],
  ["gnss", "line", "50.2501,6.75,50.2499,6.75"],
  ["logging", "enabled", true],
  ["device", "mode", "speed"],
  ["device", "rotated", true],
  ["device", "theme", "custom-1"],
].map(([owner, name, value]) => ({ do: "set", owner, name, value }));

/** `paths` are files that it may name. */
export function madeUpCommand(dice, paths) {
  let command = dice.oneOf(dice.oneIn(6) ? OPTIONS : RELEASED);
  if (command.path && dice.oneIn(2)) command = { ...command, path: dice.oneOf(paths) };
  if (command.index) command = { ...command, index: dice.whole(30) };
  const text = JSON.stringify(dice.oneIn(2) ? dice.spoilJson(command) : command);
  const bytes = new TextEncoder().encode(dice.oneIn(4) ? dice.spoilText(text, SCRAPS, 2) : text);
  return dice.oneIn(10) ? dice.spoilBytes(bytes) : bytes;
}
