/** Seeded choices, and the ways in which they spoil bytes, text and JSON. */

import { Buffer } from "node:buffer";
import { Random } from "../../lib/rides/random.ts";

const ODD_NUMBERS = [0, -1, 1, 0.5, 90, -180, 255, 65536, 2 ** 31, 2 ** 32, 2 ** 53, 1e-9, 1e308];
const ODD_TEXTS = ["", " ", "\0", "é", "🏍", "\ud800", "__proto__", "constructor", "..", "<b>", "/"];

export class Dice extends Random {
  /** From 0, and below `count`. */
  whole(count) {
    return Math.floor(this.between(0, count));
  }

  oneIn(count) {
    return this.whole(count) === 0;
  }

  oneOf(choices) {
    return choices[this.whole(choices.length)];
  }

  /** Does it fewer than `count` times, and gives the results. */
  some(count, make) {
    return Array.from({ length: this.whole(count) }, make);
  }

  bytes(longest) {
    return Uint8Array.from(this.some(longest + 1, () => this.whole(this.oneOf([4, 256]))));
  }

  /** A copy with a few changes, most of them just after one of `places`. */
  spoilBytes(bytes, places = [0]) {
    let copy = Buffer.from(bytes);
    for (let edits = 1 + this.whole(3); edits > 0 && copy.length > 0; edits--) {
      const near = this.oneOf(places) + this.whole(this.oneOf([16, 48, 160]));
      const at = this.oneIn(5) ? this.whole(copy.length) : Math.max(near, 0) % copy.length;
      if (this.oneIn(8)) {
        const rest = copy.subarray(this.oneIn(3) ? copy.length : at + this.whole(8));
        copy = Buffer.concat([copy.subarray(0, at), this.bytes(4), rest]);
      } else {
        const byte = this.oneOf([0, 0xff, 0x22, copy[at] + 1, copy[at] - 1, this.whole(256)]);
        copy.fill(byte & 0xff, at, Math.min(copy.length, at + this.oneOf([1, 1, 1, 2, 4])));
      }
    }
    return new Uint8Array(copy);
  }

  /** Puts in `scraps`, cuts, moves lines and changes numbers. */
  spoilText(text, scraps, mostEdits) {
    const edits = [
      (rest) => this.oneOf(scraps).repeat(this.whole(3)) + rest.slice(this.whole(4)),
      (rest) => this.oneOf(scraps) + rest.slice(this.whole(this.oneOf([2, 300]))),
      (rest) => rest.replace(/-?[\d.]+/, () => this.oneOf([...ODD_NUMBERS, ""])),
      (rest) => rest.replace(/\d/, () => this.whole(10)),
      (rest) => rest.replace(/(\n.*)(\r?\n.*)/, this.oneOf(["$2$1", "$1$1$2", "$2"])),
    ];
    for (let left = this.whole(mostEdits + 1); left > 0; left--) {
      const at = this.whole(this.oneIn(3) ? Math.min(text.length, 800) : text.length);
      text = text.slice(0, at) + this.oneOf(edits)(text.slice(at));
    }
    return text;
  }

  oddValue() {
    const others = [null, true, false, [], {}, [[]], [null], { toString: 1 }, { length: 1e9 }];
    return this.oneOf(this.oneOf([ODD_NUMBERS, ODD_TEXTS, others]));
  }

  /** A copy in which one part, at any depth, is changed or gone. */
  spoilJson(value) {
    const keys = typeof value === "object" && value !== null ? Object.keys(value) : [];
    if (typeof value === "string" && this.oneIn(2)) return this.spoilText(value, ODD_TEXTS, 2);
    if (keys.length === 0 || this.oneIn(12)) return this.oddValue();
    const copy = Array.isArray(value) ? [...value] : { ...value };
    const key = this.oneOf(keys);
    copy[key] = this.oneIn(8) ? undefined : this.spoilJson(value[key]);
    return JSON.parse(JSON.stringify(copy));
  }
}
