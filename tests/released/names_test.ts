import assert from "node:assert/strict";
import * as builtIn from "leanometer/plugins";
import { projectFiles, projectPath } from "../../tools/base/project.ts";
import { typecheck } from "../../tools/pipeline/2_typecheck/mod.ts";
import { folderWith, variantSource } from "../support/files.ts";
import { publicNames } from "./public_names.ts";

Deno.test("no public name is lost, and none becomes public by accident", async () => {
  const listed = projectFiles("tests/released", /names\.txt$/)
    .flatMap((file) => Deno.readTextFileSync(projectPath(file)).trim().split(/\r?\n/));
  const names = await publicNames();
  const lost = listed.filter((name) => !names.includes(name));
  assert.deepEqual(lost, [], `These were released, and must stay: ${lost.join(", ")}`);
  const added = names.filter((name) => !listed.includes(name));
  assert.deepEqual(added, [], `Add these to the next release's names.txt:\n${added.join("\n")}`);
});

Deno.test("a variant can preset every option of a built-in plugin, to each choice", async () => {
  const presets = Object.entries(builtIn).flatMap(([plugin, { spec }]) =>
    Object.entries(spec.options ?? {}).flatMap(([name, option]) =>
      (option.choices ?? [option.default]).map((value) =>
        `configure(builtIn.${plugin}, ${JSON.stringify({ [name]: value })})`
      )
    )
  );
  const wrong = "configure(builtIn.trackMode, { shortestLapS: 4 })";
  using folder = folderWith({
    "right.ts": variantSource(`plugins: [${presets}],`),
    "wrong.ts": variantSource(`plugins: [${wrong}],`),
  });
  await typecheck([folder.path("right.ts")]);
  await assert.rejects(typecheck([folder.path("wrong.ts")]), /'4' is not assignable/);
});
