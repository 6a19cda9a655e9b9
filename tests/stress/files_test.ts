/** The files that a rider picks in the app, spoilt under checksums that are put right again. */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import {
  bundleSegments,
  ImageError,
  mergeSegments,
  readFirmware,
} from "../../boards/flash_image.ts";
import { FLASHABLE_BOARDS } from "../../boards/mod.ts";
import { readGallery, writeGallery } from "../../lib/bundle/gallery.ts";
import { Unreadable } from "../../lib/bundle/records.ts";
import { readShared, writeShared } from "../../lib/bundle/shared.ts";
import { unpack } from "../../lib/bundle/unpack.ts";
import { ParcelError, readUpdate } from "../../lib/parcel.ts";
import { PARCEL, PARCEL_AT } from "../../runtime/install/contract.ts";
import { readBackup } from "../../ui/app/backup/archive.ts";
import { compose, withPlugin } from "../../ui/app/plugins/compose.ts";
import { codeSegments, emptyBundle, espImage } from "../support/esp_images.ts";
import { firmwareImage, resealedParcel, updateFile } from "../support/installs.ts";
import { builtBundle, fixture, resealed } from "../support/scenario.ts";
import { fuzz } from "./effort.ts";

const TABLE_OFFSET = 0x8000;

function released(path) {
  return Deno.readFileSync(new URL(`../released/${path}`, import.meta.url));
}

/** Undefined if it is refused with an error of this class. */
function unlessRefused(Refusal, read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** Most bytes are opaque, so the changes go where the records start. */
function withPlaces(bytes, tags = /LM..|INFO|CODE|THEM|ABOU|SETT|IM.[GZ]|FONT|PICT|SMAP/g) {
  const places = [...Buffer.from(bytes).toString("latin1").matchAll(tags)].map(({ index }) =>
    index
  );
  return [bytes, places];
}

function spoilRecords(sample, dice) {
  const spoilt = dice.spoilBytes(...sample);
  return spoilt.length < 16 ? spoilt : resealed(spoilt, (file) => {
    file.writeUInt32LE(file.length, 8);
  });
}

const essence = ({ id, title, kind, options, script }) => [id, title, kind, options, script?.code];

/** As the app does before an install. */
function composeAndUnpack(base, plugins) {
  const { bundle, refusal } = compose(base, plugins);
  if (bundle === undefined) {
    assert.doesNotMatch(refusal, /undefined/);
    return "unfit";
  }
  const essences = (all) => Object.fromEntries(all.map((plugin) => [plugin.id, essence(plugin)]));
  assert.deepEqual(essences(unpack(bundle).plugins), essences(plugins));
  return "packed";
}

function trySharedPlugin(sample, base, dice) {
  const shared = unlessRefused(Unreadable, () => readShared(spoilRecords(sample, dice), ""));
  if (shared === undefined) return "refused";
  assert.deepEqual(essence(readShared(writeShared(shared), "").plugin), essence(shared.plugin));
  return composeAndUnpack(base, withPlugin(base.plugins, shared.plugin));
}

function tryBundle(sample, dice) {
  const base = unlessRefused(Unreadable, () => unpack(spoilRecords(sample, dice)));
  return base ? composeAndUnpack(base, base.plugins) : "refused";
}

function tryGallery(index, dice) {
  const entries = unlessRefused(Unreadable, () => readGallery(dice.spoilJson(index)));
  if (entries === undefined) return "refused";
  for (const { file, picture = file } of entries) {
    const folder = "https://gallery.example/folder/";
    for (const name of [file, picture]) {
      assert.match(
        new URL(encodeURIComponent(name.toWellFormed()), folder).pathname,
        /^\/folder\/./,
      );
    }
  }
  assert.deepEqual(readGallery(JSON.parse(writeGallery(entries))), entries);
  return "listed";
}

Deno.test("a spoilt .lmp file, bundle or gallery is refused, or packed and read back", async () => {
  const bare = await builtBundle(fixture("bare"));
  const base = unpack(bare);
  const shared = ["shared_mode", "packed_image"].map((name) =>
    withPlaces(released(`2/${name}.lmp`))
  );
  const bundles = [bare, released("1/bundle.bin")].map((bundle) => withPlaces(bundle));
  const gallery = JSON.parse(Buffer.from(released("2/gallery.json")).toString());
  await fuzz(1000, ["refused", "packed", "listed"], (dice) =>
    dice.oneOf([
      () => trySharedPlugin(dice.oneOf(shared), base, dice),
      () => tryBundle(dice.oneOf(bundles), dice),
      () => tryGallery(gallery, dice),
    ])());
});

function tryUpdate(sound, dice) {
  const spoilt = dice.spoilBytes(sound, [0, PARCEL.headerBytes]);
  const isSealed = spoilt.length >= PARCEL.headerBytes && !dice.oneIn(4);
  const parcel = Buffer.from(isSealed ? resealedParcel(spoilt, () => {}) : spoilt);
  const update = unlessRefused(ParcelError, () => readUpdate(parcel));
  if (update === undefined) return "refused";
  assert.equal(update.image.length, parcel.readUInt32LE(PARCEL_AT.contentSize));
  assert.equal(crc32(update.image), parcel.readUInt32LE(PARCEL_AT.contentCrc));
  return "update";
}

/** The image is megabytes of blank flash, so it is changed in place and then mended. */
function tryFirmware(board, segments, image, dice) {
  const { offset, data } = dice.oneOf(segments);
  const spoilt = dice.spoilBytes(data, [0, data.length - 48]).subarray(0, data.length);
  image.set(spoilt, offset);
  try {
    const cut = image.subarray(0, dice.oneIn(8) ? dice.whole(image.length) : undefined);
    const parts = unlessRefused(ImageError, () => readFirmware(board, cut));
    // No checksum covers the filling of the partition table's last row, which nothing reads.
    const isFilling = (at) =>
      offset === TABLE_OFFSET && at >= data.length - 30 && data[at] === 0xff;
    if (parts) assert.ok(spoilt.every((byte, at) => byte === data[at] || isFilling(at)));
    return parts ? "firmware" : "refused";
  } finally {
    image.set(data, offset);
  }
}

Deno.test("a spoilt update.bin or firmware.bin is refused, unless it is whole", async () => {
  const [board] = FLASHABLE_BOARDS;
  const [bundle, spare] = bundleSegments(board, emptyBundle(board));
  const segments = [...codeSegments(board, espImage(512)), bundle];
  const image = mergeSegments([...segments, spare]);
  const updates = [released("2/update.bin"), updateFile(firmwareImage("fuzz", 300))];
  await fuzz(
    1500,
    ["refused", "update"],
    (dice) =>
      dice.oneIn(2)
        ? tryUpdate(dice.oneOf(updates), dice)
        : tryFirmware(board, segments, image, dice),
  );
});

Deno.test("a spoilt backup gives only whole rides, and counts those that it has lost", async () => {
  const sample = released("2/app/backup.zip");
  const files = unzipSync(sample);
  const index = JSON.parse(Buffer.from(files["rides.json"]).toString());
  const checksums = Object.values(files).map((bytes) => crc32(bytes));
  const spoilArchive = (dice) => dice.spoilBytes(...withPlaces(sample, /PK/g));
  const spoilIndex = (dice) =>
    zipSync({ ...files, "rides.json": Buffer.from(JSON.stringify(dice.spoilJson(index))) });

  await fuzz(300, ["refused", "whole", "partial"], async (dice) => {
    const isIndexSpoilt = dice.oneIn(2);
    const archive = new Blob([isIndexSpoilt ? spoilIndex(dice) : spoilArchive(dice)]);
    const backup = await readBackup(archive, () => {}).catch((error) => {
      if (!/no backup of this app's|needs a newer version/.test(error.message)) throw error;
    });
    if (backup === undefined) return "refused";
    for (const { name, data, wholeBytes = 0 } of backup.rides.flatMap((ride) => ride.files)) {
      assert.ok(name.length > 0 && wholeBytes >= 0);
      assert.ok(checksums.includes(crc32(await data.bytes())));
    }
    for (const { labels: { start, keptAtMs = 0 } } of backup.rides) {
      assert.ok(new Date(start ?? 0).toJSON() && new Date(keptAtMs).toJSON());
    }
    if (!isIndexSpoilt) assert.ok(backup.rides.length + backup.lostCount >= index.rides.length);
    return backup.lostCount > 0 ? "partial" : "whole";
  });
});
