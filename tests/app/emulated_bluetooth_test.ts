/**
 * Chromium's own Web Bluetooth, down to an emulated adapter, with the real runtime answering. The
 * emulation sends no notifications and ends at a reload, so what needs either is in device_test.ts.
 */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { DEVICE_NAME, GattError } from "../../lib/client/mod.ts";
import { ATT_ERRORS } from "../../runtime/contract.ts";
import { browserTest } from "../support/browser.ts";
import { builtBundle } from "../support/scenario.ts";
import { button, DESKTOP, goToTab, linkIs, sees, serveApp } from "./support/app.ts";
import { Radio } from "./support/radio.ts";

/** Linux has it behind a flag. The second lets a site watch for a known device. */
const FLAGS = ["--enable-features=WebBluetooth,WebBluetoothNewPermissionsBackend"];
const ADDRESS = "09:09:09:09:09:09";
const CONFIGURATION_DESCRIPTOR = "00002902-0000-1000-8000-00805f9b34fb";
const PROPERTIES = { read: true, write: true, writeWithoutResponse: true, notify: true };
const CONNECTION_TIMEOUT = 0x08;

class Peripheral {
  isInReach = true;
  /** What was written, as text, and whether the device took it. */
  writes = [];
  subscriptions = 0;
  #addresses = new Map();

  constructor(session, machine) {
    this.machine = machine;
    this.send = (method, values) => session.send(`BluetoothEmulation.${method}`, values);
    const on = (event, answer) =>
      session.on(`BluetoothEmulation.${event}`, (values) => answer(values).catch(() => {}));
    on("gattOperationReceived", (values) => this.#answerLink(values));
    on("characteristicOperationReceived", (values) => this.#answer(values));
    on(
      "descriptorOperationReceived",
      ({ descriptorId, type }) =>
        this.send("simulateDescriptorOperationResponse", { descriptorId, type, code: 0 }),
    );
  }

  appear() {
    const traits = { name: DEVICE_NAME, manufacturerData: [], knownServiceUuids: [] };
    return this.send("simulatePreconnectedPeripheral", { address: ADDRESS, ...traits });
  }

  /** The emulation forgets them with each link. */
  async #addServices() {
    const table = Map.groupBy(this.machine.central.discover(), ({ service }) => service);
    for (const [serviceUuid, addresses] of table) {
      const { serviceId } = await this.send("addService", { address: ADDRESS, serviceUuid });
      for (const address of addresses) {
        const traits = { characteristicUuid: address.characteristic, properties: PROPERTIES };
        const { characteristicId } = await this.send("addCharacteristic", { serviceId, ...traits });
        await this.send("addDescriptor", {
          characteristicId,
          descriptorUuid: CONFIGURATION_DESCRIPTOR,
        });
        this.#addresses.set(characteristicId, address);
      }
    }
  }

  async #answerLink({ address, type }) {
    if (type === "connection" && this.isInReach) this.machine.central.connect();
    if (type === "discovery") await this.#addServices();
    const code = this.isInReach ? 0 : CONNECTION_TIMEOUT;
    await this.send("simulateGATTOperationResponse", { address, type, code });
  }

  async #carryOut(address, type, data) {
    const { central } = this.machine;
    if (type === "read") {
      return { data: Buffer.from(await central.read(address)).toString("base64") };
    }
    if (type === "write") {
      const write = { text: atob(data), isTaken: false };
      this.writes.push(write);
      await central.write(address, Buffer.from(data, "base64"));
      write.isTaken = true;
    } else {
      await central.subscribe(address, () => {});
      this.subscriptions++;
    }
    return {};
  }

  async #answer({ characteristicId, type, data }) {
    const outcome = await this.#carryOut(this.#addresses.get(characteristicId), type, data).catch(
      (error) => ({
        code: ATT_ERRORS[error instanceof GattError ? error.problem : "unlikelyError"],
      }),
    );
    const response = { characteristicId, type, code: 0, ...outcome };
    await this.send("simulateCharacteristicOperationResponse", response);
  }
}

browserTest("Chromium's own Bluetooth", async ({ open, browser, cleanup, step }) => {
  const { machine } = await Radio.start(cleanup, await builtBundle());
  machine.setBattery({ percent: 63 });
  machine.advance(5000);
  const unit = new Peripheral(await browser.newBrowserCDPSession(), machine);
  await unit.send("enable", { state: "absent", leSupported: true });
  const page = await open((await serveApp(cleanup)).url, DESKTOP);
  const chooser = await page.context().newCDPSession(page);
  await chooser.send("DeviceAccess.enable");

  // A prompt is announced with each change to its list, and a second answer crashes Chromium.
  const answered = new Set();
  chooser.on("DeviceAccess.deviceRequestPrompted", ({ id, devices: [found] }) => {
    if (!found || answered.has(id)) return;
    answered.add(id);
    chooser.send("DeviceAccess.selectPrompt", { id, deviceId: found.id });
  });

  await step("without an adapter, the rider is told what to do", async () => {
    await button(page, "Connect").click();
    await sees(page, "Switch Bluetooth on, and allow this browser to use it.");
    await button(page, "Dismiss").click();
  });

  await step("the device is found by its name, and its open values are read", async () => {
    await unit.send("setSimulatedCentralState", { state: "powered-on" });
    await unit.appear();
    await button(page, "Connect").click();
    await linkIs(page, "Connected · 63%");
    await sees(page, /^Version \d.* · Serial SIMULATOR$/);
  });

  await step("a write that needs a bond is refused, and that leads to pairing", async () => {
    await button(page, "Pair").click();
    await sees(page.locator(".notice"), "Pair with the device first");
    assert.deepEqual(unit.writes.at(-1), { text: '{"do":"clock"}', isTaken: false });
  });

  await step("a lost link is noticed, and found again with its subscriptions", async () => {
    await goToTab(page, "Live");
    const before = unit.subscriptions;
    machine.central.pair();
    machine.setBattery({ percent: 62 });
    machine.advance(5000);
    unit.isInReach = false;
    await unit.send("simulateGATTDisconnection", { address: ADDRESS });
    await sees(page.getByRole("alert"), "Connection lost");
    unit.isInReach = true;
    await linkIs(page, "Connected · 62%");
    await button(page, "Record").waitFor();
    assert.ok(unit.subscriptions >= before + 3, "Battery, live data and status are heard again.");
    assert.ok(unit.writes.some(({ text, isTaken }) => isTaken && text.includes('"setClock"')));
  });
}, { flags: FLAGS });
