/** Checks one plugin's definition, and gives it in the form that the later stages rely on. */

import { dirname } from "node:path";
import {
  CAPABILITIES,
  DEFAULT_COLORS,
  DEVICE_OWNER,
  LIMITS,
  WEIGHTS,
} from "../../../runtime/contract.ts";
import type { ThemeColors } from "../../../runtime/sdk/color.ts";
import type { Capability } from "../../../runtime/sdk/mod.ts";
import type { Option } from "../../../runtime/sdk/options.ts";
import { type Diagnostic, Failure } from "../../base/diagnostic.ts";
import { defaultHeapKb } from "./default_heap.ts";
import { readFont } from "./fonts.ts";
import { readImage } from "./images.ts";
import { type About, ABOUT_RULES, isId, isTitle } from "../../../lib/bundle/about.ts";
import type { Common, Plugin, Script, ScriptPlugin } from "../../../lib/bundle/plugin.ts";
import { FUNCTION } from "../3_compile/inspect.ts";
import { locateFile } from "../1_locate/packages.ts";
import { placeOf } from "../place.ts";
import {
  badColor,
  type Fields,
  isFields,
  isHexColor,
  isStrings,
  refuseValue,
  unknownName,
} from "../../../lib/bundle/shape.ts";

const NAME = new RegExp(`^[\\w-]{1,${LIMITS.nameBytes}}$`);
const DECLARABLE = CAPABILITIES.filter((capability) => capability !== "draw");

class Reader {
  constructor(readonly file: string, readonly spec: Fields) {}

  fail(complaint: Diagnostic, ...words: string[]): never {
    throw new Failure({ ...placeOf(this.file, ...words), ...complaint });
  }

  /** The field's value, or `fallback` if it is absent. `expected` ends "It must be ...". */
  field<T>(name: string, expected: string, isValid: (value: unknown) => boolean, fallback?: T): T {
    const value = this.spec[name] ?? fallback;
    if (isValid(value)) return value as T;
    const state = value === undefined ? "missing" : `not valid: ${JSON.stringify(value)}`;
    this.fail(
      { cause: `The plugin's "${name}" is ${state}.`, next: `It must be ${expected}.` },
      name,
    );
  }

  /** A field that holds things by name. */
  named<T>(field: string, read: (value: unknown, name: string) => T): Record<string, T> {
    const entries = Object.entries(this.field<Fields>(field, "an object", isFields, {}));
    return Object.fromEntries(entries.map(([name, value]) => {
      if (NAME.test(name)) return [name, read(value, name)];
      const next = `Use up to ${LIMITS.nameBytes} letters, digits, dashes and underscores.`;
      this.fail({ cause: `"${name}" cannot be a name in "${field}".`, next }, field, name);
    }));
  }
}

function readOption(reader: Reader, value: unknown, name: string): Option {
  const isWellFormed = isFields(value) &&
    ["boolean", "number", "string"].includes(typeof value.default) &&
    (value.title === undefined || isTitle(value.title)) &&
    (value.choices === undefined || Array.isArray(value.choices));
  if (!isWellFormed) {
    const next = 'Write it like { title: "Range", default: 60, choices: [45, 60] }.';
    reader.fail({ cause: `The option "${name}" is not well formed.`, next }, "options", name);
  }
  const option = value as unknown as Option;
  for (const candidate of [option.default, ...option.choices ?? []]) {
    const complaint = refuseValue(name, option, candidate);
    if (complaint) reader.fail(complaint, "options", name);
  }
  return option;
}

function readAbout(reader: Reader): About {
  const given = Object.entries(ABOUT_RULES).filter(([name]) => reader.spec[name] !== undefined);
  return Object.fromEntries(
    given.map(([name, { expected, isValid }]) => [name, reader.field(name, expected, isValid)]),
  );
}

function readCommon(reader: Reader): Common {
  return {
    file: reader.file,
    id: reader.field(
      "id",
      `up to ${LIMITS.nameBytes} small letters, digits and dashes, and not "${DEVICE_OWNER}"`,
      isId,
    ),
    title: reader.field("title", "one line of 1 to 40 characters", isTitle),
    dependsOn: reader.field<string[]>("dependsOn", "a list of ids", isStrings, []),
    options: reader.named("options", (value, name) => readOption(reader, value, name)),
    about: readAbout(reader),
  };
}

function readColors(reader: Reader): ThemeColors {
  const roles = Object.keys(DEFAULT_COLORS);
  const colors = reader.named("colors", (color, role) => {
    if (!roles.includes(role)) reader.fail(unknownName("theme role", role, roles), "colors", role);
    if (!isHexColor(color)) reader.fail(badColor(color), "colors", role);
    return (color.length === 4 ? color.replace(/\w/g, "$&$&") : color).toLowerCase();
  });
  return { ...DEFAULT_COLORS, ...colors };
}

function readCapabilities(reader: Reader): Capability[] {
  const declared = reader.field<Capability[]>("capabilities", "a list of names", isStrings, []);
  const unknown = declared.find((name) => !DECLARABLE.includes(name));
  if (unknown === undefined) return declared;
  reader.fail(unknownName("capability", unknown, DECLARABLE), "capabilities", unknown);
}

function readHeapBytes(reader: Reader, { code }: Script): number {
  const [least, most] = [LIMITS.minHeapBytes / 1024, LIMITS.heapBytes / 1024];
  const isValid = (kb: unknown): boolean => Number.isInteger(kb) && +kb! >= least && +kb! <= most;
  const expected = `a whole number from ${least} to ${most}`;
  return 1024 * reader.field("heapKb", expected, isValid, defaultHeapKb(code));
}

/** An asset is a file by the plugin, or one in an npm package. */
function assetPaths(reader: Reader, field: "images" | "fonts"): Record<string, string> {
  return reader.named(field, (path, name) => {
    const found = locateFile(String(path), dirname(reader.file));
    return typeof found === "string" ? found : reader.fail(found, field, name);
  });
}

async function readAssets(
  reader: Reader,
  { code }: Script,
): Promise<Pick<ScriptPlugin, "images" | "fonts" | "assetFiles">> {
  const [imagePaths, fontPaths] = [assetPaths(reader, "images"), assetPaths(reader, "fonts")];
  const images: ScriptPlugin["images"] = {};
  for (const [name, path] of Object.entries(imagePaths)) {
    const image = await readImage(path);
    images[name] = "cause" in image ? reader.fail(image, "images", name) : image;
  }
  const fonts: ScriptPlugin["fonts"] = {};
  for (const [name, path] of Object.entries(fontPaths)) {
    const font = WEIGHTS.some((weight) => weight === name)
      ? {
        cause: `"${name}" names a weight of the built-in typeface.`,
        next: "Choose another name.",
      }
      : await readFont(path, code);
    fonts[name] = "cause" in font ? reader.fail(font, "fonts", name) : font;
  }
  return { images, fonts, assetFiles: [imagePaths, fontPaths].flatMap(Object.values) };
}

export async function readDefinition(
  file: string,
  script: Script,
  definition: unknown,
): Promise<Plugin> {
  const { kind, spec } = isFields(definition) ? definition : {} as Fields;
  if (!isFields(spec) || (kind !== "mode" && kind !== "plugin" && kind !== "theme")) {
    throw new Failure({
      ...placeOf(file),
      cause: "The default export is not a plugin.",
      next: "Export what defineDisplayMode, defineTheme or definePlugin returns.",
    });
  }
  const reader = new Reader(file, spec);
  const common = readCommon(reader);
  if (kind === "theme") {
    const isFlag = (value: unknown): boolean => typeof value === "boolean";
    const editable = reader.field("editable", "true or false", isFlag, false);
    return { ...common, kind, colors: readColors(reader), editable };
  }

  const isFunction = (value: unknown): boolean => value === FUNCTION;
  if (kind === "mode") {
    const required = spec.draw === undefined && spec.layout !== undefined ? "layout" : "draw";
    reader.field(required, 'a function. A mode needs a "layout" or a "draw"', isFunction);
  }
  reader.field("start", "a function", isFunction, kind === "mode" ? FUNCTION : undefined);
  return {
    ...common,
    kind,
    script,
    capabilities: readCapabilities(reader),
    heapBytes: readHeapBytes(reader, script),
    ...await readAssets(reader, script),
  };
}
