import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { CHARACTERISTICS, SERVICE } from "../../plugins/bluetooth/protocol.ts";
import { INSTALL, INSTALL_STEPS, READ_BACK, TRANSFER } from "../../runtime/install/contract.ts";
import { scenario } from "../support/scenario.ts";
import { COMMAND, madeUpCommand } from "./commands.ts";
import { fuzz } from "./effort.ts";

const REPLY = { service: SERVICE, characteristic: CHARACTERISTICS.reply };
const LOGS = ["/logs/race/a.csv", "/logs/regular/Zoë (2).csv"];
const PRIVATE = "/private.csv";
const SETTINGS = ["mode", "theme", "brightness", "rotated", "persistMaxima"];
const REPLY_WITHIN_MS = 3000;
const COMMANDS_PER_START = 200;

/** A step of an install or an offset, with a small number and perhaps data. */
function madeUpPacket(dice) {
  const step = dice.some(2, () => dice.whole(INSTALL_STEPS.length + 1));
  const number = dice.oneOf([[0, 0, 0, 0], [dice.whole(256), dice.whole(3), 0, 0], []]);
  return Uint8Array.of(...step, ...number, ...dice.oneOf([[], [0, 0, 0, 0], dice.bytes(239)]));
}

scenario("any write is refused with no effect, or carried out and answered", async ({ open }) => {
  const { device, machine } = await open();
  const { card, phone } = device;
  let reply = "";
  let written = 0;

  async function connect(mtu) {
    device.setOptions("bluetooth", { enabled: true });
    device.advance(50);
    phone.connect({ mtu });
    if (!phone.isBonded) phone.pair();
    for (const address of phone.discover()) await phone.subscribe(address, () => {});
    await phone.subscribe(REPLY, (bytes) => reply += Buffer.from(bytes).toString("latin1"));
  }

  function startAfresh() {
    device.cutPower();
    for (const path of card.list()) card.remove(path);
    for (const path of [...LOGS, PRIVATE]) card.write(path, "a,b\n1,2\n".repeat(100));
    device.reboot();
  }

  const state = () => [
    SETTINGS.map((name) => machine.setting("device", name)),
    card.list().filter((path) => LOGS.includes(path)),
  ];

  async function write(address, bytes) {
    const before = state();
    reply = "";
    const refusal = await phone.write(address, bytes).catch((error) => error);
    if (refusal === undefined) return true;
    assert.equal(refusal.name, "GattError", refusal.stack);
    assert.notEqual(refusal.problem, "unlikelyError");
    assert.deepEqual([state(), reply], [before, ""]);
    return false;
  }

  async function tryWrite(dice) {
    if (dice.oneIn(5)) {
      const others = dice.oneIn(4) ? phone.discover() : [INSTALL, INSTALL, TRANSFER, READ_BACK];
      return await write(dice.oneOf(others), madeUpPacket(dice)) ? "taken" : "refused";
    }
    const command = madeUpCommand(dice, [...LOGS, PRIVATE]);
    if (!await write(COMMAND, command)) return "refused";
    for (let waitedMs = 0; !reply.endsWith("\n") && phone.isConnected; waitedMs += 17) {
      assert.ok(
        waitedMs < REPLY_WITHIN_MS,
        `The reply to ${Buffer.from(command)} stops at ${reply}`,
      );
      device.advance(17);
    }
    if (!phone.isConnected) return "switchedOff";
    assert.match(reply, /^\{[ -~]*\}\n$/);
    return "error" in JSON.parse(reply) ? "explained" : "answered";
  }

  await fuzz(600, ["refused", "taken", "explained", "answered"], async (dice) => {
    if (written++ % COMMANDS_PER_START === 0) startAfresh();
    if (!phone.isConnected) await connect(dice.oneOf([23, 100, 517]));
    const outcome = await tryWrite(dice);
    assert.deepEqual(device.faults(), []);
    assert.deepEqual(card.list().filter((path) => !path.startsWith("/logs/")), [PRIVATE]);
    return outcome;
  });
});
