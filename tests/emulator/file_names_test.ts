/** Names that a computer wrote, through the firmware's own FatFs and NimBLE. */

import assert from "node:assert/strict";
import { pairedPhone } from "./phone/habits.ts";
import { emulate, emulatedTest } from "./rig/mod.ts";

const FOLDER = "/logs/regular";

emulatedTest("a name with umlauts is listed, read, renamed and deleted, and no other", async () => {
  using unit = await emulate();
  // In FatFs's default code page the first two have one short name. The last has no long one.
  const names = ["cafe.csv", "Café.csv", "Nürburgring.csv", "ÖL.CSV"];
  for (const name of names) unit.card.write(`${FOLDER}/${name}`, name);
  const { phone, client } = await pairedPhone(unit);

  const files = await phone.until(client.list(FOLDER));
  assert.deepEqual(files.map(({ name }) => name), names);
  for (const { name, path } of files) {
    assert.equal(new TextDecoder().decode(await phone.until(client.download(path))), name);
  }
  for (const { path } of [files[1], files[3]]) await phone.until(client.remove(path));
  await phone.until(client.rename(files[2].path, `${FOLDER}/Großglockner.csv`));
  assert.deepEqual(unit.card.list(), [`${FOLDER}/Großglockner.csv`, `${FOLDER}/cafe.csv`]);
  assert.deepEqual(unit.card.check(), []);
});

emulatedTest("a folder is neither renamed nor deleted, as if it were a file", async () => {
  using unit = await emulate();
  unit.card.write(`${FOLDER}/ride.csv`, "kept");
  const { phone, client } = await pairedPhone(unit);
  const refusal = { problem: "notFound" };
  await assert.rejects(phone.until(client.rename(FOLDER, `${FOLDER}/old`)), refusal);
  await assert.rejects(phone.until(client.remove("/logs/race")), refusal);
  assert.deepEqual([unit.card.list(), unit.card.check()], [[`${FOLDER}/ride.csv`], []]);
});
