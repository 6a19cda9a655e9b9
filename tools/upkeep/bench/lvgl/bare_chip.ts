/** Runs a program that is linked by targets/chip.ld on the emulated chip, with no board round it. */

import assert from "node:assert/strict";
import { Calls } from "../../../../tests/emulator/rig/calls.ts";
import { Chip } from "../../../../tests/emulator/rig/chip.ts";
import type { Elf } from "../../../../tests/emulator/rig/elf.ts";
import { NOTICE, SIZES } from "../../../../tests/emulator/rig/notices.ts";
import { loadRom } from "../../../../tests/emulator/rig/rom.ts";

/** A program that calls no hooked function for so long has hung, as LVGL does out of memory. */
const PATIENCE_US = 10e6;

export class BareChip {
  readonly calls: Calls;

  /** The ROM starts the chip, and the program's `start` takes the place of the ROM's `main`. */
  static async start(rom: Elf, program: Elf, args: number[]): Promise<BareChip> {
    const bare = new BareChip(await Chip.create(1, true), rom);
    const { calls, chip } = bare;
    let hasStarted = false;
    loadRom(chip, rom);
    const stop = calls.listen("main", (_, call) => {
      stop();
      bare.#load(program);
      calls.moveTo(program);
      call.divert("start", args);
      hasStarted = true;
    });
    chip.setPower(true);
    bare.runUntil(() => hasStarted);
    return bare;
  }

  private constructor(readonly chip: Chip, rom: Elf) {
    this.calls = new Calls(chip, rom);
  }

  runUntil(isDone: () => boolean): void {
    const { calls, chip } = this;
    while (!isDone()) {
      const count = chip.run(chip.nowUs + PATIENCE_US);
      assert.ok(count > 0, `The program hangs at 0x${chip.pc(0).toString(16)}.`);
      for (let i = 0; i < count; i++) {
        const [kind, first, second, third] = chip.notices.subarray(i * SIZES.noticeWords);
        if (kind === NOTICE.call) calls.onEntry(first, second);
        if (kind === NOTICE.return) calls.onReturn(second, third);
        if (kind === NOTICE.fault) assert.fail(`The emulator stopped: ${chip.fault}.`);
      }
    }
  }

  [Symbol.dispose](): void {
    this.chip.close();
  }

  #load(program: Elf): void {
    for (const { name, address, bytes } of program.sections) {
      if (name.startsWith(".flash.")) this.chip.flash.set(bytes, address % SIZES.flashBytes);
      else if (address !== 0) this.chip.write(address, new Uint8Array(bytes));
    }
  }
}
