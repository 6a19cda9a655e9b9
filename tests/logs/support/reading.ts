import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readLog } from "../../../lib/logs/read.ts";
import { Motion } from "../../../tools/simulator/replay/motion.ts";

export function read(content) {
  return readLog(ReadableStream.from([Buffer.from(content)]), { startEstimator: Motion.start });
}

export function assertRefused(content, cause) {
  return assert.rejects(read(content), ({ problem }) => {
    assert.match(`${problem.cause} ${problem.next}`, cause);
    return true;
  });
}
