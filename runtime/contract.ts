/**
 * What the C runtime and the TypeScript around it must agree on. The build turns this into
 * `generated/contract.h`. Bundles store positions in these lists, so they only grow at the end.
 */

/** The layout of `bundle.bin`. */
export const BUNDLE_FORMAT = 1;

/** The host API that last added a handler, capability or colour role. api/table.ts has the rest. */
export const CONTRACT_API = 2;

export const LIMITS = {
  /** In one frame. Each letter is a shape. */
  shapes: 256,
  /** Of all polygons and lines in one frame. */
  points: 512,
  plugins: 128,
  /** A larger heap needs wider pointers than JerryScript is built with. */
  heapBytes: 512 * 1024,
  minHeapBytes: 32 * 1024,
  /** Turns of all loops in one call of a plugin. Loading it may take ten times as many. */
  loopTurns: 100_000,
  /** Of an id, or the name of an option or event. */
  nameBytes: 31,
  /** Of a setting's value, as JSON. */
  settingBytes: 63,
  /** Of all that a plugin keeps in its storage, and of one value there, as JSON. */
  storageBytes: 32 * 1024,
  storedValueBytes: 960,
  /** Of an event's data, as JSON. */
  eventBytes: 511,
  /** Of a row in a log, without its line end. */
  rowBytes: 189,
  /** Of all strings passed in one call to the runtime. */
  stringBytes: 1024,
  /** Of a mode's layout: its calls, the bytes of their texts and arrays, and a live number's steps. */
  layoutCalls: 128,
  layoutBytes: 8 * 1024,
  liveSteps: 32,
  /** Of one call to or from the runtime. */
  arguments: 16,
  imageSidePx: 480,
  /** Of all of a bundle's images, once they are unpacked. */
  imageBytes: 2 * 1024 * 1024,
} as const;

export const SCRIPT_KINDS = ["mode", "plugin"] as const;

/** `draw` is not declared: display modes and plugins with `screens` get it. */
export const CAPABILITIES = [
  "draw",
  "screens",
  "input",
  "motion",
  "settings",
  "events",
  "touch",
  "card",
  "bluetooth",
  "battery",
  "clock",
  "gnss",
  "system",
  "storage",
] as const;

/** The colour roles, each with its colour where a theme gives none. */
export const DEFAULT_COLORS = {
  leanRight: "#3dff8f",
  leanLeft: "#ff3030",
  wheelie: "#8cd3ff",
  stoppie: "#d13cff",
  gForce: "#3dff8f",
  axis: "#ffffff",
  menuStart: "#1456f0",
  menuEnd: "#2f9bff",
  text: "#ffffff",
  muted: "#9ca3ad",
  track: "#292d33",
  warning: "#ffb020",
  background: "#000000",
} as const;

/** The runtime's own settings, with their defaults. An empty mode or theme means the first. */
export const DEVICE_SETTINGS = {
  mode: "",
  theme: "",
  brightness: 192,
  rotated: false,
  persistMaxima: false,
} as const;

/** The owner of those settings. No plugin may have it as its id. */
export const DEVICE_OWNER = "device";

export const BRIGHTNESS_LEVELS = [64, 128, 192, 255] as const;

/** What crosses between a script and the runtime. Anything else counts as `none`. */
export const VALUE_TYPES = ["none", "boolean", "number", "string", "bytes"] as const;

/** What a live number is made of. `runtime/app/live.h` has the format. */
export const LIVE_STEPS = ["constant", "reading", "abs", "plus", "times", "min", "max"] as const;
export const LIVE_READINGS = [
  "quality",
  "rollDeg",
  "pitchDeg",
  "gForward",
  "leanLeftDeg",
  "leanRightDeg",
  "wheelieDeg",
  "stoppieDeg",
  "accelG",
  "brakeG",
] as const;

export const WEIGHTS = ["bold", "medium"] as const;
export const CHART_KINDS = ["line", "area", "bars"] as const;
export const ALIGNMENTS = ["center", "left", "right"] as const;
export const GRADIENT_DIRECTIONS = ["down", "right"] as const;
export const LOG_LEVELS = ["info", "warn", "error", "fault"] as const;

/** The four letters that start a bundle, and each kind of record in it. */
export const TAGS = {
  bundle: "LMBN",
  info: "INFO",
  script: "CODE",
  theme: "THEM",
  setting: "SETT",
  image: "IMAG",
  packedImage: "IMGZ",
  font: "FONT",
} as const;

/** Faults that both engines report in the same words. */
export const FAULTS = {
  outOfMemory: "It filled its heap.",
  outOfStack: "It filled its stack.",
  tooLong: "It ran for too long.",
} as const;

/** The event that the runtime sends when it has stopped a plugin. */
export const PLUGIN_STOPPED_EVENT = "device/stopped";

/** What the device calls itself, on its screen and on the air. */
export const DEVICE_NAME = "LeanOMeter";

/** The first roles are those that a rider can recolour, in a theme that is `editable`. */
export const EDITABLE_ROLES = [
  "leanRight",
  "leanLeft",
  "wheelie",
  "stoppie",
  "gForce",
  "axis",
  "menuStart",
  "menuEnd",
] as const;

/** The option in which such a theme's colours are saved. No plugin can declare this name. */
export const THEME_COLORS_OPTION = "#colors";

/** What state the memory card can be in. */
export const CARD_STATES = ["ready", "absent", "unformatted", "full", "slow"] as const;
export const FILE_ACTIONS = [
  "list",
  "rename",
  "remove",
  "format",
  "send",
  "read",
  "cancel",
] as const;
export const FILE_OUTCOMES = [
  "ok",
  "notFound",
  "exists",
  "inUse",
  "badPath",
  "noCard",
  "full",
  "busy",
  "readOnly",
] as const;

/** How the satellite receiver is doing. */
export const GNSS_STATES = ["absent", "searching", "fixed"] as const;
/** What the bike can come to on a circuit. */
export const PASSING_KINDS = ["line", "sector", "found", "marked"] as const;

/** In place of an offset, in the last packet of a file sent over Bluetooth. */
export const FILE_END_MARK = 0xffff_ffff;

/** The attribute protocol's error codes. Those from 0x80 on are ours. */
export const ATT_ERRORS = {
  readNotPermitted: 0x02,
  writeNotPermitted: 0x03,
  insufficientAuthentication: 0x05,
  invalidLength: 0x0d,
  unlikelyError: 0x0e,
  valueNotAllowed: 0x13,
  wrongState: 0x80,
  busy: 0x81,
  moving: 0x82,
} as const;

/** How far a reading can be trusted, in the order of `lm_quality`. */
export const QUALITIES = ["good", "settling", "uncalibrated", "unreliable", "none"] as const;

/** How a calibration is going, in the order of `lm_calibration_state`. */
export const CALIBRATION_STATES = ["idle", "running", "done", "moved", "implausible"] as const;
