import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { PNG } from "pngjs";
import { sim } from "../../boards/sim/board.ts";
import { runPipeline } from "../../tools/pipeline/mod.ts";
import { folderWith, modeSource } from "../support/files.ts";
import { LONG, testNeeding } from "../support/needs.ts";

const SMALL = { ...sim, id: "small", screen: { diameterPx: 240 }, hardware: ["touch"] };

testNeeding([LONG], "a descriptor alone gives a board its previews and its trial run", async () => {
  using folder = folderWith({
    "mode.ts": modeSource('screen.text("Edge", { x: 110 });'),
    "variant.ts": `import mode from "./mode.ts"; export default { plugins: [mode] };`,
  });
  const sources = { variantFile: folder.path("variant.ts"), pluginFiles: [] };
  const { files, warnings } = await runPipeline({ ...sources, board: SMALL });

  const picture = Object.keys(files).find((name) => name.endsWith(".png"));
  assert.equal(PNG.sync.read(Buffer.from(files[picture])).width, 240);
  assert.match(warnings[0].cause, /"Edge".*clipped by the bezel/);
  assert.deepEqual((await runPipeline({ ...sources, board: sim })).warnings, []);
});
