/**
 * The host API: every function that a script can call. Its row gives the version of the API that
 * brought it, the capability that it needs, its arguments and its result. From the rows come
 * `generated/api.[ch]`, which check the arguments and call `lm_api_NAME`; the type of the SDK's
 * `host`; and, with their comments, docs/host-api.md. CONTRIBUTING.md shows how to add one.
 *
 * Released bundles call these by name and position, so a row only grows at the end of its
 * arguments or fields, and then takes the new version.
 */

// deno-fmt-ignore-file: a row is easier to read whole.

import * as contract from "../contract.ts";
import {
  bytes, choice, double, flag, float, int, type Kind, optional, record, type Row, scalar, struct,
  text, textOr, time, u32,
} from "./kinds.ts";

type Capability = typeof contract.CAPABILITIES[number];

function row<const Takes extends readonly Kind[], Gives extends Kind | undefined = undefined>(
  since: number, needs: Capability | "nothing", takes: Takes, gives?: Gives,
): Row<Takes, Gives> & { since: number; needs: typeof needs } {
  return { since, needs, takes, gives: gives as Gives };
}

/** What C works out among the arguments, and no script passes. A `void` one is only a check. */
function derived(name: string, cType: string, take: string): Kind<string, never, []> {
  return { name, cType, take };
}

const role = (name: string): string => `lm_call_color(call, LM_ROLE_${name})`;
const color = scalar<string>("colour", "lm_color", "lm_take_color(call, $1)");
const tint = scalar<string>("colour", "int32_t", "lm_take_tint(call)");
const uuid = scalar<string>("UUID", "lm_uuid", "lm_take_uuid(call)");
const buffer = scalar<ArrayBuffer>("ArrayBuffer", "lm_bytes", undefined, "lm_buffer");
const anyValue = scalar<unknown>("value", "lm_value");

const point = (name: string) => struct(name, "lm_position", [float("x"), float("y")]);
const CENTER = point("center");
const FIGURE = struct("figure", "lm_figure", [point("origin"), float("turnDeg")]);
const OPACITY = scalar<number>("0 to 1", "uint8_t", "lm_take_opacity(call)")("opacity");
const SOLID = struct("paint", "lm_paint", [color("color", role("TEXT")), OPACITY]);
const SHADING = record("shading", "lm_shading", [SOLID, tint("gradientTo"),
  choice("direction", "lm_gradient_direction", contract.GRADIENT_DIRECTIONS)]);
const METER = struct("meter", "lm_meter", [
  float("value", "NAN"), float("min", "NAN"), float("max", "NAN"), float("tickStep"),
  float("lowMark"), float("highMark"), color("positive", role("TEXT")),
  color("negative", "meter.positive"), derived("track", "lm_color", role("TRACK")),
  derived("axis", "lm_color", role("AXIS")), derived("ticks", "lm_color", role("MUTED"))]);
const DIGITS = struct("digits", "lm_number_style", [int("places", 0, 6, 1),
  float("fractionScale", 1), text("unit"), derived("unitColor", "lm_color", role("MUTED"))]);
const FONT = scalar<string>("weight or font", "const lm_font *", "lm_take_font(call)")("font");
const IMAGE = scalar<string>("name", "const lm_image *", "lm_take_image(call)")("image");
const IN_DRAW = derived("inDraw", "void", "lm_call_expect_drawing(call)");
const IN_LAYOUT = derived("inLayout", "void", "lm_call_expect_layout(call)");

const frame = (width: number, height: number) =>
  struct("frame", "lm_frame", [CENTER, float("width", width), float("height", height)]);
const sweep = (fromDeg: number, toDeg: number) => struct("sweep", "lm_sweep", [
  CENTER, float("radius", "lm_call_bezel_radius(call)"), float("width", 24),
  float("fromDeg", fromDeg), float("toDeg", toDeg)]);
const type = (size: number) => [point("at"), float("size", size),
  choice("align", "lm_align", contract.ALIGNMENTS), FONT, float("spacing")] as const;
const lettering = (size: number) =>
  struct("style", "lm_text_style", [...type(size), float("maxWidth"), SOLID]);

const LEVELS = contract.LOG_LEVELS.filter((level) => level !== "fault");
const ACTIONS = contract.FILE_ACTIONS.filter((action) => action !== "cancel");
const OWNER = textOr("owner", "call->plugin->id");
const SCREEN = int("id", 1, "1 << 24");
const LOG = int("log", 0, "LM_LOGS - 1");
const CHARACTERISTIC = scalar<number>("integer", "int", "lm_take_characteristic(call)")("index");
const LINE = record("line", "lm_line_record", [double("latitudeDeg", "(double)NAN"),
  double("longitudeDeg", "(double)NAN"), float("bearingDeg", "NAN"), float("widthM"),
  float("speedMps")]);

export const HOST_FUNCTIONS = {
  /** Draws a part of a ring. */
  arc: row(1, "draw", [sweep(0, 360), flag("hasRoundEnds"), SHADING, IN_DRAW]),
  /** Draws a rectangle, or with a `border` its outline. */
  box: row(1, "draw", [frame(0, 0), float("radius"), float("border"), SHADING, IN_DRAW]),
  /** Fills a figure, whose points are a Float32Array of x and y in turn. */
  polygon: row(1, "draw", [bytes("points"), FIGURE, SHADING, IN_DRAW]),
  /** Joins such points. */
  line: row(1, "draw", [bytes("points"), FIGURE, float("width", 4), SHADING, IN_DRAW]),
  /** Draws a text. It comes last, so that a script can bind the style beforehand. */
  text: row(1, "draw", [lettering(32), text("text"), IN_DRAW]),
  /** Measures a text in pixels. */
  measure: row(1, "draw", [text("text"), struct("style", "lm_text_style", type(32))],
    float("width")),
  /** Draws a number, which comes last as a text does. */
  number: row(1, "draw", [DIGITS, lettering(120), double("value", "(double)NAN"), IN_DRAW]),
  /** Draws a meter along an arc. */
  gauge: row(1, "draw", [METER, sweep(-90, 90), IN_DRAW]),
  /** Draws the marks for the card, logging, the phone, Wet Mode and the battery, in a row. */
  marks: row(2, "draw", [float("y"), IN_DRAW]),
  /** Draws a straight meter. */
  bar: row(1, "draw", [METER, frame(360, 32), IN_DRAW]),
  /** Draws one of the plugin's images. */
  image: row(2, "draw", [IMAGE, CENTER, tint("tint"), OPACITY, float("turnDeg"), float("scale", 1),
    IN_DRAW]),
  /** Draws the values of a Float32Array. */
  chart: row(2, "draw", [bytes("values"), struct("chart", "lm_chart", [
    choice("kind", "lm_chart_kind", contract.CHART_KINDS), float("min", "NAN"), float("max", "NAN"),
    float("thickness"), u32("first")]), frame(300, 140), SHADING, IN_DRAW]),
  /** In a layout, the calls from here to `endWhen` draw only while the value is within these. */
  beginWhen: row(2, "draw", [float("value", "NAN"), float("atLeast", "-INFINITY"),
    float("below", "INFINITY"), IN_LAYOUT, IN_DRAW], flag("isWithin")),
  /** Ends the innermost of those. */
  endWhen: row(2, "draw", [IN_LAYOUT]),

  /** Writes a line to the console. Faults are the runtime's to report. */
  log: row(1, "nothing", [choice("level", "lm_log_level", LEVELS), text("text")]),
  /** Gives nothing where the engine's own conversion is right: NaN, infinities and huge numbers. */
  toFixed: row(1, "nothing", [double("value", "(double)NAN"),
    int("places", 0, "LM_DECIMAL_MAX_PLACES")], optional(text("digits"))),
  /** From 0 up to 1. It is the same on both engines, so simulated runs repeat. */
  random: row(1, "nothing", [], double("value")),
  /** When this frame began. */
  now: row(1, "nothing", [], time("timeMs")),
  /** Has the `wake` handler called then, in place of any earlier wish. */
  wakeAt: row(1, "nothing", [double("timeMs", "HUGE_VAL")]),
  /** Reads a setting, by default the plugin's own. Another's needs the `settings` capability. */
  setting: row(1, "nothing", [OWNER, text("name")], optional(text("json"))),
  /** Changes such a setting, if the value is allowed. */
  setSetting: row(1, "nothing", [OWNER, text("name"), text("json")], flag("isAccepted")),

  /** Puts a screen in front. The plugin chooses its id, from 1 up. */
  openScreen: row(1, "screens", [SCREEN, flag("isOverlay"), flag("isInstrument")]),
  /** Takes it away. */
  closeScreen: row(1, "screens", [SCREEN]),
  /** Shows a notice for a few seconds. */
  notify: row(1, "screens", [text("title"), text("detail")]),

  /** Has every touch ignored, until the plugin says otherwise or stops. */
  ignoreTouch: row(2, "input", [flag("isIgnored")]),
  /** Whether any plugin has asked for that. */
  isTouchIgnored: row(2, "input", [], flag("isIgnored")),

  /** One of the values that the `draw` handler gets after the screen's id. */
  frameValue: row(1, "motion", [int("field", 0, "LM_FRAME_VALUES - 1")], anyValue("value")),
  /** The six peaks since the last call, as floats. */
  takePeaks: row(1, "motion", [], buffer("peaks")),
  /** Those of the last second, which are yet to count. */
  pendingPeaks: row(1, "motion", [], buffer("peaks")),
  /** For how long the bike has stood still; 0 on the move. */
  stillMs: row(1, "motion", [], time("durationMs")),
  /** Zeroes the records. */
  resetMaxima: row(1, "motion", []),
  /** Starts a calibration, unless the sensor is silent. */
  calibrate: row(1, "motion", [], flag("hasStarted")),
  /** How the latest calibration went. */
  calibrationState: row(1, "motion", [],
    choice("state", "lm_calibration_state", contract.CALIBRATION_STATES)),
  /** From 0 to 1. */
  calibrationProgress: row(1, "motion", [], float("progress")),

  /** One of the rider's settings, or nothing past the last. `choices` has JSON on each line. */
  settingValue: row(1, "settings", [u32("index")], optional(record("setting", "lm_setting_record", [
    text("owner"), text("name"), text("title"), text("json"), text("choices"), text("ownerTitle"),
  ]))),
  /** A theme's id, its title, whether it is editable, and then each editable colour as 0xRRGGBB. */
  themeValue: row(1, "settings", [u32("index"), int("field", 0, "2 + LM_EDITABLE_ROLES")],
    optional(anyValue("value"))),
  /** Sets an editable theme's colours, from a JSON string with six digits for each. */
  recolorTheme: row(1, "settings", [text("id"), text("json")], flag("isAccepted")),

  /** Queues an event, unless the plugin has sent its share for this frame. */
  emit: row(1, "events", [text("name"), text("json")], flag("isPosted")),
  /** Has the `event` handler called for events of that name, and perhaps for others. */
  subscribe: row(1, "events", [text("name")]),

  /** Opens `/logs/FOLDER/STEM*ENDING`, or gives -1. With a rate, C writes rows of motion to it. */
  openLog: row(2, "card", [text("pattern"), text("header"), int("rateHz", 0, 100), flag("hasTag"),
    time("startMs"), flag("isAside"), flag("hasFixes")], int("log")),
  /** Adds a row. */
  writeLog: row(1, "card", [LOG, text("row")], flag("isQueued")),
  /** Removes the last row, which must be this one. */
  takeBackRow: row(2, "card", [LOG, text("row")], flag("isQueued")),
  /** Whether the card has confirmed every row. */
  isLogSaved: row(2, "card", [LOG], flag("isSaved")),
  /** Gives the files of the log, and of those that share its name, another STEM. */
  renameLog: row(2, "card", [LOG, text("stem")], flag("isQueued")),
  /** Sets the last column of the rows of motion. */
  tagLog: row(1, "card", [LOG, int("tag", 0, "1 << 24"), time("fromMs")]),
  /** Empty while no file is being written. */
  logPath: row(1, "card", [LOG], text("path")),
  /** Ends a log. Its number may go to the next. */
  closeLog: row(1, "card", [LOG]),
  /** How the card is doing. */
  cardValue: row(1, "card", [], record("card", "lm_card_record", [
    choice("state", "lm_card_state", contract.CARD_STATES), double("totalBytes"),
    double("freeBytes"), u32("lostRows")])),
  /** Gives an outcome only if it refuses at once. Otherwise `fileReply` gets the ticket. */
  requestFile: row(2, "card", [
    u32("ticket"), choice("action", "lm_file_action", ACTIONS),
    textOr("path", "LM_LOGS_FOLDER"), textOr("newPath", "LM_LOGS_FOLDER"), u32("start"),
    int("characteristic", 0, "LM_GATT_CHARACTERISTICS - 1"),
  ], optional(choice("refusal", "lm_file_outcome", contract.FILE_OUTCOMES))),

  /** Adds a characteristic, during `start`. An open one needs no bond. */
  addCharacteristic: row(1, "bluetooth", [struct("entry", "lm_characteristic", [
    uuid("service"), uuid("uuid"), flag("canRead"), flag("canWrite"), flag("canNotify")]),
    flag("isOpen")], int("index")),
  /** Answers the request that `gattRead` or `gattWrite` is handling. */
  respond: row(1, "bluetooth", [int("attError", 0, 255), bytes("value")]),
  /** Sends a notification, if the client wants it and the link has room. */
  notifyClient: row(1, "bluetooth", [CHARACTERISTIC, bytes("value")], flag("isSent")),
  /** Whether the client wants its notifications, and may have them. */
  isHeard: row(1, "bluetooth", [CHARACTERISTIC], flag("isHeard")),
  /** The link to the client. Its id is 0 while there is none. */
  linkValue: row(1, "bluetooth", [], record("link", "lm_link_record",
    [u32("id"), flag("isBonded"), u32("payloadBytes")])),
  /** Switches the radio, from the next frame on. */
  enableRadio: row(1, "bluetooth", [flag("isEnabled")]),
  /** Forgets every paired phone. */
  forgetBonds: row(1, "bluetooth", []),
  /** Ends a download over that characteristic. */
  cancelSend: row(1, "bluetooth", [CHARACTERISTIC]),

  /** What the plugin keeps under a key. Empty if nothing. */
  storedValue: row(2, "storage", [text("key")], text("json")),
  /** Keeps a value, or with an empty one removes the key. */
  storeValue: row(2, "storage", [text("key"), text("json")], flag("isKept")),
  /** The key after this one, or after an empty one the first. Empty after the last. */
  nextStoredKey: row(2, "storage", [text("key")], text("nextKey")),
  /** How much more the plugin may keep. */
  storageRoom: row(2, "storage", [], u32("bytes")),

  /** Gives nothing if the power chip does not answer. */
  batteryValue: row(1, "battery", [], optional(struct("battery", "lm_battery", [
    flag("isPresent"), flag("isCharging"), flag("isOnUsb"), u32("millivolts"), u32("percent")]))),

  /** Local time in seconds since the start of 2000, or nothing while it is unset. */
  clock: row(1, "clock", [], optional(u32("seconds"))),
  /** Sets that time. */
  setClock: row(1, "clock", [u32("seconds")]),

  /** Whether there is a receiver, and whether it has a fix. */
  gnssState: row(2, "gnss", [], choice("state", "lm_gnss_state", contract.GNSS_STATES)),
  /** The latest fix, while there is one. Its UTC counts from the start of 2000. */
  fixValue: row(2, "gnss", [], optional(record("fix", "lm_fix_record", [
    time("timeMs"), time("utcMs"), double("latitudeDeg"), double("longitudeDeg"), float("speedMps"),
    float("headingDeg"), u32("satellites"), float("rateHz")]))),
  /** Lets logs hold positions, and not only speeds. */
  logPlaces: row(2, "gnss", [flag("isAllowed")]),
  /** Starts to follow the bike round a circuit. The `passing` handler hears what comes of it. */
  watchCircuit: row(2, "gnss", [flag("hasLine"), LINE]),
  /** The same, with the line where the bike was at that time. */
  markLine: row(2, "gnss", [time("timeMs")]),
  /** Ends that. */
  stopCircuit: row(2, "gnss", []),
  /** The line that is being watched. */
  lineValue: row(2, "gnss", [], optional(LINE)),
  /** How far this lap is behind the best, if that is known. */
  lapGap: row(2, "gnss", [], optional(float("gapMs"))),

  /** What the device is. */
  infoValue: row(1, "system", [], record("info", "lm_info_record",
    [text("name"), text("version"), text("serial")])),
  /** How well it keeps up. */
  diagnosticsValue: row(1, "system", [], struct("health", "lm_diagnostics", [
    float("sampleRateHz"), u32("missedSamples"), u32("frameUs"), u32("freeFastBytes"),
    u32("freeSlowBytes")])),
  /** Since the rider last touched a control. */
  idleMs: row(1, "system", [], time("durationMs")),
  /** Shuts down and sleeps, at the end of this frame. */
  powerOff: row(1, "system", []),
  /** Erases the settings, the calibration and the bonds, and restarts. */
  factoryReset: row(1, "system", []),
};

/** The oldest host API that has all that a plugin with these capabilities can call. */
export function hostApiFor(capabilities: readonly Capability[]): number {
  const offered = Object.values(HOST_FUNCTIONS)
    .filter(({ needs }) => needs === "nothing" || capabilities.includes(needs));
  return Math.max(contract.CONTRACT_API, ...offered.map(({ since }) => since));
}

/** That of this runtime. It refuses a bundle that needs a later one. */
export const HOST_API: number = hostApiFor(contract.CAPABILITIES);
