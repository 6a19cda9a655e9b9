import { setTimeout } from "node:timers/promises";
import { BOOT_MS, installBundle } from "../../../boards/sim/boot.ts";
import { launchMachine } from "../../../tools/simulator/launch.ts";
import { GattError } from "../../../lib/client/mod.ts";
import { serveApp } from "./app.ts";
import { installWebBluetooth } from "./web_bluetooth.ts";

/** The device's time passes in these steps for as long as a page is connected. */
const STEP_MS = 50;
/** Leaves the page the time to draw between steps. */
const STEP_PAUSE_MS = 10;

/** The test's end of the page's `navigator.bluetooth`: the real runtime, and the air between. */
export class Radio {
  isInReach = true;
  /** Whether the rider types the passkey when the system asks. */
  typesPasskey = true;
  /** Called after each step of time. */
  onStep = () => {};
  /** Every value that the page has written, as text. */
  written = [];
  #notifications = [];

  constructor(machine) {
    this.machine = machine;
  }

  /** A device that has been on for a while. Without a bundle, C alone runs. */
  static async start(cleanup, bundle) {
    const machine = await launchMachine("quickjs");
    const radio = new Radio(machine);
    cleanup.defer(() => radio.isInReach = false);
    installBundle(machine, bundle ?? new Uint8Array());
    machine.restart();
    machine.advance(BOOT_MS);
    return radio;
  }

  /** Puts a page in reach of the device, and loads it. `install` runs in the page. */
  async attach(page, url, install = installWebBluetooth) {
    await page.exposeFunction("radio", async (operation, address, bytes) => {
      try {
        return { value: await this[operation](address, bytes) };
      } catch (error) {
        return { problem: error.problem ?? "disconnected" };
      }
    });
    await page.addInitScript(install);
    await page.goto(url);
  }

  async connect() {
    await setTimeout(STEP_PAUSE_MS);
    if (!this.isInReach) throw new GattError("disconnected");
    this.machine.advance(STEP_MS);
    this.#notifications = [];
    this.machine.central.connect();
  }

  pair() {
    if (!this.typesPasskey) throw new GattError("insufficientAuthentication");
    if (!this.machine.central.isBonded) this.machine.central.pair();
  }

  disconnect() {
    this.machine.central.disconnect();
  }

  find({ characteristic }) {
    const isOffered = this.machine.central.discover().some((each) =>
      each.characteristic === characteristic
    );
    if (!isOffered) throw new GattError("absent");
  }

  /** The system pairs when a request is refused for want of it, and then asks again. */
  #pairing(request) {
    return request().catch((error) => {
      if (error.problem !== "insufficientAuthentication" || !this.typesPasskey) throw error;
      this.machine.central.pair();
      return request();
    });
  }

  async read(address) {
    return [...await this.#pairing(() => this.machine.central.read(address))];
  }

  async write(address, bytes) {
    const value = Uint8Array.from(bytes);
    this.written.push(new TextDecoder().decode(value));
    await this.#pairing(() => this.machine.central.write(address, value));
  }

  subscribe(address) {
    const listener = (value) => this.#notifications.push([address.characteristic, [...value]]);
    return this.machine.central.subscribe(address, listener);
  }

  async pass() {
    await setTimeout(STEP_PAUSE_MS);
    this.machine.advance(STEP_MS);
    this.onStep();
    if (!this.isInReach) this.disconnect();
    const { isConnected } = this.machine.central;
    return { notifications: this.#notifications.splice(0), isConnected };
  }

  /** Waits until the condition holds after a step of time. */
  until(condition) {
    return new Promise((resolve, reject) => {
      const timer = globalThis.setTimeout(
        () => reject(new Error(`Never so: ${condition}`)),
        60_000,
      );
      this.onStep = () => {
        if (!condition()) return;
        this.onStep = () => {};
        clearTimeout(timer);
        resolve();
      };
    });
  }
}

/** The app, in reach of a device with this bundle. */
export async function openWithDevice({ open, cleanup }, options, bundle) {
  const radio = await Radio.start(cleanup, bundle);
  const page = await open("about:blank", options);
  await radio.attach(page, (await serveApp(cleanup)).url);
  return { page, radio, machine: radio.machine };
}
