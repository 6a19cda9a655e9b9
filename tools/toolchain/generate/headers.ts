/** The C side of facts that TypeScript holds. */

import { type Board, capabilitiesOf } from "../../../boards/descriptor.ts";
import { AIRINGS, CONTROLS, RADIO_EVENTS } from "../../../boards/sim/protocol.ts";
import { HOST_API } from "../../../runtime/api/table.ts";
import * as contract from "../../../runtime/contract.ts";
import * as install from "../../../runtime/install/contract.ts";
import { VERSION } from "../../base/project.ts";
import { capabilityBits } from "../../../lib/bundle/pack.ts";
import { defineList, defines, enumeration, generatedFile, literal, namesOf } from "./c_text.ts";

/** For the engine's contexts and the runtime's queues. */
const BYTES_BEYOND_HEAPS = 1024 * 1024;

export function contractHeader(): string {
  const colors = Object.values(contract.DEFAULT_COLORS).map((color) => color.replace("#", "0x"));
  const settings = Object.values(contract.DEVICE_SETTINGS).map((value) => JSON.stringify(value));
  return generatedFile("runtime/contract.ts", [
    "#pragma once",
    defines("LM", {
      bundleFormat: contract.BUNDLE_FORMAT,
      hostApi: HOST_API,
      deviceOwner: contract.DEVICE_OWNER,
      pluginStoppedEvent: contract.PLUGIN_STOPPED_EVENT,
      deviceName: contract.DEVICE_NAME,
      version: VERSION,
      editableRoles: contract.EDITABLE_ROLES.length,
      themeColorsOption: contract.THEME_COLORS_OPTION,
      fileEndMark: contract.FILE_END_MARK,
    }),
    defines("LM_LIMIT", contract.LIMITS),
    defines("LM_TAG", contract.TAGS),
    defines("LM_FAULT", contract.FAULTS),
    defines("LM_ATT", { ok: 0, ...contract.ATT_ERRORS }),
    defines("LM_INSTALL", install.INSTALL),
    defines("LM_TRANSFER", install.TRANSFER),
    defines("LM_READ_BACK", install.READ_BACK),
    defines("LM_PARCEL", install.PARCEL),
    defines("LM_PARCEL_AT", install.PARCEL_AT),
    enumeration("lm_parcel_kind", install.PARCEL_KINDS),
    enumeration("lm_install_step", install.INSTALL_STEPS),
    enumeration("lm_install_state", install.INSTALL_STATES),
    enumeration("lm_script_kind", contract.SCRIPT_KINDS),
    enumeration("lm_capability", contract.CAPABILITIES),
    enumeration("lm_value_type", contract.VALUE_TYPES),
    enumeration("lm_live_step", contract.LIVE_STEPS),
    enumeration("lm_live_reading", contract.LIVE_READINGS),
    enumeration("lm_weight", contract.WEIGHTS),
    enumeration("lm_chart_kind", contract.CHART_KINDS),
    enumeration("lm_align", contract.ALIGNMENTS),
    enumeration("lm_gradient_direction", contract.GRADIENT_DIRECTIONS),
    enumeration("lm_log_level", contract.LOG_LEVELS),
    enumeration("lm_card_state", contract.CARD_STATES),
    enumeration("lm_gnss_state", contract.GNSS_STATES),
    enumeration("lm_passing_kind", contract.PASSING_KINDS),
    enumeration("lm_file_action", contract.FILE_ACTIONS),
    enumeration("lm_file_outcome", contract.FILE_OUTCOMES),
    namesOf(
      "lm_quality",
      contract.QUALITIES,
      (name) => `quality_${name.replace("none", "noData")}`,
    ),
    namesOf("lm_calibration_state", contract.CALIBRATION_STATES, (name) => `calibration_${name}`),
    enumeration("lm_role", Object.keys(contract.DEFAULT_COLORS)),
    defineList("LM_ROLE_DEFAULTS", colors),
    enumeration("lm_device_setting", Object.keys(contract.DEVICE_SETTINGS)),
    defineList("LM_DEVICE_SETTING_DEFAULTS", settings.map(literal)),
  ]);
}

export function simHeader(board: Board): string {
  return generatedFile("a board's descriptor and boards/sim/protocol.ts", [
    "#pragma once",
    defines("SIM", {
      diameter: board.screen.diameterPx,
      capabilities: capabilityBits(["draw", ...capabilitiesOf(board)]),
      memoryBytes: board.budgets.heapBytes + BYTES_BEYOND_HEAPS,
      slotBytes: board.budgets.bundleBytes,
    }),
    enumeration("sim_airing", AIRINGS),
    namesOf("lm_control", CONTROLS, (name) => `control_${name.replace(/\d/, "_$&")}`),
    namesOf("lm_radio_event_kind", RADIO_EVENTS, (name) => `radio_${name}`),
  ]);
}
