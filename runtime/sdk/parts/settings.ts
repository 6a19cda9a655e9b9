import type { BRIGHTNESS_LEVELS } from "../../contract.ts";
import type { ThemeColors } from "../color.ts";
import type { OptionValue } from "../options.ts";

export interface DeviceSettings {
  /** The id of the display mode on the screen. */
  mode: string;
  /** The id of the theme in use. */
  theme: string;
  brightness: typeof BRIGHTNESS_LEVELS[number];
  /** Turns the picture, touch and the sensor's axes by 180 degrees. */
  rotated: boolean;
  /** Keeps the maxima when the mode changes and when the device restarts. */
  persistMaxima: boolean;
}

/** One of the device's settings, or a plugin's option that has a title. */
export interface Setting {
  /** A plugin's id, or `device`. */
  readonly owner: string;
  readonly ownerTitle: string;
  readonly name: string;
  /** Empty for the device's own. */
  readonly title: string;
  readonly value: OptionValue;
  /** Empty if any value of its type will do. */
  readonly choices: readonly OptionValue[];
}

/** The eight colours that a rider can change, each as `#rrggbb`. */
export type EditableColors = Omit<
  ThemeColors,
  "text" | "muted" | "track" | "warning" | "background"
>;

export interface ThemeInfo {
  readonly id: string;
  readonly title: string;
  readonly editable: boolean;
  readonly colors: EditableColors;
}

/** What is the rider's to set. Changes take effect at once, and are saved. */
export interface Settings {
  get<Name extends keyof DeviceSettings>(name: Name): DeviceSettings[Name];
  /** False if the value is not allowed. */
  set<Name extends keyof DeviceSettings>(name: Name, value: DeviceSettings[Name]): boolean;
  /** The setting at a place among them all. Undefined past the last. */
  at(index: number): Setting | undefined;
  /** Changes any of those. False if there is none, or the value is not allowed. */
  change(owner: string, name: string, value: OptionValue): boolean;
  /** The theme at a place among them all. Undefined past the last. */
  themeAt(index: number): ThemeInfo | undefined;
  /** False unless the theme is editable, and all eight colours are valid. */
  recolorTheme(id: string, colors: EditableColors): boolean;
}
