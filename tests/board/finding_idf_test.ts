/** How the build finds ESP-IDF, on installations of which only the outline exists. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { projectPath } from "../../tools/base/project.ts";
import { execute } from "../support/command.ts";
import { folderWith } from "../support/files.ts";
import { run } from "./support.ts";

const BUILD = ["build", "--board", "waveshare-s3", "--variant", "minimal", "--out", "out"];
const COMPILER = "xtensa-esp32s3-elf-gcc";

function idfFiles(folder, version) {
  const parts = version.split(".").map((part, i) =>
    `set(IDF_VERSION_${["MAJOR", "MINOR", "PATCH"][i]} ${part})\n`
  );
  const tools = [{ name: "xtensa-esp-elf", versions: [{ name: "14" }], export_paths: [["bin"]] }];
  return {
    [`${folder}/tools/cmake/version.cmake`]: parts.join(""),
    [`${folder}/tools/tools.json`]: JSON.stringify({ tools }),
  };
}

/** What a shell with this home, and with nothing exported, finds. */
async function foundIn(home) {
  const script = `
    import { findInstalled } from ${JSON.stringify(projectPath("tools/firmware/installed.ts"))};
    for (const name of Object.keys(Deno.env.toObject())) Deno.env.delete(name);
    Deno.env.set("HOME", ${JSON.stringify(home.root)});
    Deno.env.set("PATH", ${JSON.stringify(home.path("bin"))});
    console.log(JSON.stringify(findInstalled("esp32s3")));`;
  const { stdout, stderr } = await execute(Deno.execPath(), {
    args: ["eval", script],
    cwd: projectPath(),
  });
  assert.notEqual(stdout, "", stderr);
  return JSON.parse(stdout);
}

Deno.test("an ESP-IDF that is installed but not exported is found, with its tools", async () => {
  using home = folderWith({
    "bin/cmake": "",
    "bin/ninja": "",
    [`.espressif/tools/xtensa-esp-elf/14/bin/${COMPILER}`]: "",
    ".espressif/python_env/idf5.4_py3.12_env/bin/python": "",
    ".espressif/python_env/idf5.5_py3.12_env/bin/python": "",
    ".espressif/idf-env.json": "{ torn",
  });
  const install = (files) => Object.entries(files).forEach((file) => home.write(...file));
  assert.match((await foundIn(home)).cause, /ESP-IDF was not found/);

  install(idfFiles("esp/esp-idf", "5.4.2"));
  assert.match((await foundIn(home)).cause, /esp.esp-idf is version 5\.4\.2, and not 5\.5/);

  // As install.sh records it.
  const idfInstalled = { any: { path: home.path("src/idf") } };
  install({
    ...idfFiles("src/idf", "5.5.1"),
    ".espressif/idf-env.json": JSON.stringify({ idfInstalled }),
  });
  const { env, python } = await foundIn(home);
  assert.equal(env.IDF_PATH, home.path("src/idf"));
  assert.equal(python, home.path(".espressif/python_env/idf5.5_py3.12_env/bin/python"));
  assert.ok(env.PATH.startsWith(home.path(".espressif/tools/xtensa-esp-elf/14/bin")));

  // As the Installation Manager does. The version that has been tried comes first.
  const record = {
    path: home.path("eim/idf"),
    idfToolsPath: home.path("eim/tools"),
    python: home.path("eim/venv/bin/python"),
  };
  install({
    ...idfFiles("eim/idf", "5.5.5"),
    [`eim/tools/xtensa-esp-elf/14/bin/${COMPILER}`]: "",
    "eim/venv/bin/python": "",
    ".espressif/tools/eim_idf.json": JSON.stringify({ idfInstalled: [record] }),
  });
  const managed = await foundIn(home);
  assert.deepEqual([managed.idfVersion, managed.python], ["5.5.5", record.python]);
});

function exported(folder) {
  return {
    IDF_PATH: folder.path("idf"),
    IDF_TOOLS_PATH: folder.path("tools"),
    IDF_PYTHON_ENV_PATH: folder.path("python"),
    JERRYSCRIPT_ESP32S3_PREFIX: "",
    PATH: folder.path("bin"),
  };
}

Deno.test("--firmware names the first thing that is lacking", async () => {
  using folder = folderWith({});
  const env = { ...exported(folder), JERRYSCRIPT_ESP32S3_PREFIX: folder.path("engine") };
  const steps = [
    [{}, /which is no ESP-IDF/],
    [idfFiles("idf", "5.4.1"), /is version 5\.4\.1, and not 5\.5/],
    [idfFiles("idf", "5.5.1"), /Python was not found/],
    [{ "python/bin/python": "" }, /xtensa-esp32s3-elf-gcc is not on the PATH/],
    [{ [`bin/${COMPILER}`]: "", "bin/cmake": "", "bin/ninja": "" }, /libjerry-core\.a/],
  ];
  for (const [files, message] of steps) {
    for (const [name, text] of Object.entries(files)) folder.write(name, text);
    const { code, stderr } = await run(folder, [...BUILD, "--firmware"], env);
    assert.equal(code, 1);
    assert.match(stderr, message);
  }
});

Deno.test("an untried version is warned of, and without a network the plugins still build", async () => {
  using folder = folderWith({
    ...idfFiles("idf", "5.5.1"),
    "python/bin/python": "",
    [`bin/${COMPILER}`]: "",
    "bin/ninja": "",
    "bin/cmake": `#!/bin/sh
      echo "  ERROR: Cannot establish a connection to the component"
      echo "  registry.  Are you connected to the internet?"
      exit 1`,
  });
  Deno.chmodSync(folder.path("bin/cmake"), 0o755);
  const { code, stdout, stderr } = await run(folder, BUILD, exported(folder));
  assert.equal(code, 0, stderr);
  assert.match(stderr, /version 5\.5\.1\. The firmware has been tried only with 5\.5\.5/);
  assert.match(stdout, /could not download its JerryScript[^]*JERRYSCRIPT_ESP32S3_PREFIX/);
  assert.ok(existsSync(folder.path("out/bundle.bin")));

  assert.equal((await run(folder, [...BUILD, "--firmware"], exported(folder))).code, 1);
  const alone = await run(folder, [...BUILD, "--no-firmware"], exported(folder));
  assert.doesNotMatch(alone.stdout + alone.stderr, /ESP-IDF/);
});

Deno.test("neither another project's settings nor a file that has gone reach ESP-IDF", async () => {
  using folder = folderWith({
    ...idfFiles("idf", "5.5.5"),
    "python/bin/python": "",
    [`bin/${COMPILER}`]: "",
    "bin/ninja": "",
    // Not a program, though it is first on the PATH.
    "python/bin/cmake/notes.txt": "",
    // The first run makes it seem that the project had one more file then.
    "bin/cmake": `#!/bin/sh
      [ -e gone.h ] && gone=gone.h
      echo "error: [$IDF_TARGET $IDF_TOOLCHAIN $SDKCONFIG_DEFAULTS$gone] in $PWD."
      echo > gone.h
      echo '{ "names": ["gone.h"] }' > project_files.json
      exit 1`,
  });
  Deno.chmodSync(folder.path("bin/cmake"), 0o755);
  const others = { IDF_TARGET: "esp32", IDF_TOOLCHAIN: "clang", SDKCONFIG_DEFAULTS: "theirs" };
  const build = () => run(folder, BUILD, { ...exported(folder), ...others });
  await build();
  const { stderr } = await build();
  assert.match(stderr, /error: \[esp32s3 gcc \] in /);
  Deno.removeSync(/\] in (.+)\.$/m.exec(stderr)[1], { recursive: true });
});
