/** The board's portable C and the runtime as WebAssembly, over models of the chips. */

import assert from "node:assert/strict";
import { waveshareS3 } from "../../../boards/waveshare-s3/board.ts";
import { type EngineExports, QuickJsBinding } from "../../../runtime/engines/quickjs/binding.ts";
import { loadQuickJs } from "../../../runtime/engines/quickjs/context.ts";
import { cachedPrepare } from "../../../tools/simulator/prepared.ts";
import { portableProgram } from "../../../tools/firmware/project.ts";
import { projectFiles, projectPath } from "../../../tools/base/project.ts";
import { compileWasm } from "../../../tools/toolchain/wasm.ts";
import { Hardware } from "../models/hardware.ts";

/** The exports of drivers.c and board.c. */
type Export =
  | "clearBus"
  | `${"start" | "read"}${"Imu" | "Touch" | "Calendar" | "Expander"}`
  | `start${"Display" | "Power"}`
  | `read${"Diagnostics" | "Battery" | "Clock"}`
  | `take${"Key" | "Contact" | "Fix"}`
  | "fillRect"
  | "writeCalendar"
  | "allocate"
  | "boot"
  | "serveBus"
  | "runFrame"
  | "guard"
  | "requestSleep"
  | "setClock";
type Exports = EngineExports & Record<Export | "_initialize", (...args: number[]) => number>;

const FRAME_US = 1e6 / 60;

async function compile(): Promise<WebAssembly.Module> {
  const program = await portableProgram(waveshareS3, "quickjs");
  // A program takes its headers from runtime/ and boards/, or else as generated files.
  const header = Deno.readTextFileSync(projectPath("tests/board/rig/rig.h"));
  return WebAssembly.compile(
    await compileWasm({
      name: "board rig",
      sources: [...program.sources, ...projectFiles("tests/board/rig", /\.c$/)],
      generated: { ...program.generated, "rig.h": header },
    }),
  );
}

let compiled: Promise<WebAssembly.Module> | undefined;

export class Rig extends Hardware {
  /** The self-test's lines, in order, such as `CST9217 touch: no answer`. */
  readonly reports: string[] = [];
  readonly log: string[] = [];
  store = new Map<string, Uint8Array>();
  /** What the last call handed over. */
  given: number[] = [];
  onDoze: () => void = () => assert.fail("It went to sleep.");

  hasTearingLine = true;

  #c!: Exports;
  #tearingTakenUs = 0;

  static async create(): Promise<Rig> {
    const rig = new Rig();
    const binding = new QuickJsBinding(await loadQuickJs(), cachedPrepare);
    const imports = { engine: binding.imports, rig: rig.#imports() };
    const instance = await WebAssembly.instantiate(await (compiled ??= compile()), imports);
    rig.#c = instance.exports as unknown as Exports;
    rig.#c._initialize();
    binding.attach(rig.#c);
    return rig;
  }

  call(name: Export, ...args: number[]): number {
    return this.#c[name](...args);
  }

  /** For a function that gives NULL, or what went wrong. */
  problem(name: Export): string | undefined {
    const address = this.call(name);
    return address === 0 ? undefined : this.#text(address);
  }

  /** What a function handed over, or undefined if it gave false. */
  read(name: Export): number[] | undefined {
    return this.call(name) === 0 ? undefined : this.given;
  }

  failures(): string[] {
    return this.reports.filter((line) => !line.endsWith(": ok"));
  }

  boot(bundle: Uint8Array = new Uint8Array()): void {
    const address = this.call("allocate", bundle.length + 1);
    this.#bytes(address, bundle.length).set(bundle);
    assert.ok(this.call("boot", address, bundle.length));
  }

  /** Runs the bus task alone. */
  serve(durationMs: number): void {
    const endUs = this.clock.nowUs + 1000 * durationMs;
    while (this.clock.nowUs < endUs) assert.ok(this.call("serveBus"));
  }

  /** Runs the bus task, the guard task and, unless it is held up, the script task. */
  run(durationMs: number, { isScriptHeldUp = false } = {}): void {
    const endUs = this.clock.nowUs + 1000 * durationMs;
    while (this.clock.nowUs < endUs) {
      this.serve(FRAME_US / 1000);
      this.call("guard");
      if (!isScriptHeldUp) this.call("runFrame");
    }
  }

  /** The latest edge that has not been taken, or else the next, if that comes in time. */
  #takeTearingEdge(limitUs: number): number | undefined {
    const { clock, display } = this;
    const edgeUs = display.nextTearingUs(Math.max(this.#tearingTakenUs, clock.nowUs - FRAME_US));
    const isSeen = this.hasTearingLine && edgeUs <= clock.nowUs + limitUs;
    clock.nowUs = isSeen ? Math.max(clock.nowUs, edgeUs) : clock.nowUs + limitUs;
    if (isSeen) this.#tearingTakenUs = edgeUs + 1;
    return isSeen ? edgeUs : undefined;
  }

  #bytes(address: number, size?: number): Uint8Array {
    return new Uint8Array(this.#c.memory.buffer, address, size);
  }

  /** An `lm_bytes` is passed by its address. */
  #span(address: number): Uint8Array {
    const [data, size] = new Uint32Array(this.#c.memory.buffer, address, 2);
    return this.#bytes(data, size);
  }

  #text(address: number): string {
    const rest = this.#bytes(address);
    return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
  }

  /** All but `give` take a context first, which they have no use for. */
  #imports(): Record<string, (...args: number[]) => unknown> {
    const { clock, bus, display, touch } = this;
    return {
      give: (at, count) => this.given = [...new Float64Array(this.#c.memory.buffer, at, count)],
      nowUs: () => BigInt(Math.floor(clock.nowUs)),
      waitUs: (_, durationUs) => clock.pass(durationUs),
      report: (_, part, problem) =>
        this.reports.push(`${this.#text(part)}: ${problem === 0 ? "ok" : this.#text(problem)}`),
      log: (_, _level, source, text) => this.log.push(`${this.#text(source)}: ${this.#text(text)}`),
      readStore: (_, key, value) => {
        const stored = this.store.get(this.#text(key)) ?? new Uint8Array();
        this.#bytes(value).set(stored);
        return stored.length;
      },
      writeStore: (_, key, value) => {
        this.store.set(this.#text(key), this.#span(value).slice());
        return true;
      },
      send: (_, header, data) => display.send(header, this.#span(data)),
      startQuad: (_, header, data) => {
        const { byteOffset, length } = this.#span(data);
        return display.startQuad(header, () => this.#bytes(byteOffset, length));
      },
      awaitTear: (_, limitUs, at) => {
        const edgeUs = this.#takeTearingEdge(limitUs);
        if (edgeUs !== undefined) new Uint32Array(this.#c.memory.buffer, at, 1)[0] = edgeUs;
        return edgeUs !== undefined;
      },
      setDisplayReset: (_, level) => display.reset.set(level !== 0),
      setTouchReset: (_, level) => touch.reset.set(level !== 0),
      setClockLine: (_, level) => bus.setClockLine(level !== 0),
      setDataLine: (_, level) => bus.setDataLine(level !== 0),
      isDataLineHigh: () => bus.isDataLineHigh(),
      transfer: (_, address, written, read, size) => {
        const answer = bus.transfer(address, this.#span(written), size);
        if (answer !== undefined) this.#bytes(read, size).set(answer);
        return answer !== undefined;
      },
      awaitImu: (_, edge) => {
        const edgeUs = this.awaitImu();
        if (edgeUs !== undefined) new Uint32Array(this.#c.memory.buffer, edge, 1)[0] = edgeUs;
        return edgeUs !== undefined;
      },
      takeTouchSignal: () => touch.takeEdge(),
      isBootPressed: () => this.isBootPressed,
      doze: (_, durationMs) => {
        clock.pass(1000 * durationMs);
        this.onDoze();
      },
    };
  }
}
