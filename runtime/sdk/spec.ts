/** What an author writes to define a plugin. */

import type { ThemeColors } from "./color.ts";
import type { Capability, Device } from "./device.ts";
import type { Frame } from "./frame.ts";
import type { LiveFrame, LiveScreen } from "./layout.ts";
import type { Options, OptionValues } from "./options.ts";
import type { Screen } from "./screen.ts";

/** What every kind of plugin has. */
export interface Identity {
  /** Unique in a variant: up to 31 small letters, digits and dashes. */
  id: string;
  /** What the rider sees. */
  title: string;
  /** Three numbers, such as `"1.2.0"`. By these the app tells an update from an older copy. */
  version?: string;
  /** Who made it, in up to 60 characters. */
  author?: string;
  /** What it does for a rider, in up to 240 characters. */
  description?: string;
  /** The terms on which others may use it, such as `"MIT"`. */
  license?: string;
}

/** What display modes and general plugins have in common. */
export interface ScriptSpec<
  Granted extends Capability,
  Declared extends Options,
  Image extends string,
  Font extends string,
> extends Identity {
  /** What its `device` may use. It can reach nothing else. */
  capabilities?: readonly Granted[];
  /** Saved values, by name. A variant can preset them, and the menu offers those with a title. */
  options?: Declared;
  /** PNG or SVG files, by the name that `screen.image` takes. Paths start from this file's folder. */
  images?: Readonly<Record<Image, string>>;
  /** TTF, OTF, WOFF or WOFF2 files, by the name that a text's `font` takes. */
  fonts?: Readonly<Record<Font, string>>;
  /** The ids of plugins that must be in the variant too. They start first. */
  dependsOn?: readonly string[];
  /** The most memory that it may use, from 32 to 512. Default 64, or more if its code is large. */
  heapKb?: number;
}

/** What `defineDisplayMode` takes, for a mode that its script draws in every frame. */
export interface DisplayModeSpec<
  Granted extends Capability = Capability,
  Declared extends Options = Options,
  Image extends string = string,
  Font extends string = string,
> extends ScriptSpec<Granted, Declared, Image, Font> {
  /** Called once, when the device starts: for work that goes on while another mode is showing. */
  start?(device: Device<Granted, Declared, Image | Font>): void;
  /** Describes the screen. It is called 60 times a second while this mode is showing. */
  draw(screen: Screen<Image | Font>, frame: Frame, options: OptionValues<Declared>): void;
}

/** What `defineDisplayMode` takes, for a mode that says once what follows which value. */
export interface LayoutModeSpec<
  Granted extends Capability = Capability,
  Declared extends Options = Options,
  Image extends string = string,
  Font extends string = string,
> extends Omit<DisplayModeSpec<Granted, Declared, Image, Font>, "draw"> {
  /**
   * Describes the screen with live values, which the runtime then keeps up to date. It is called
   * when the mode is chosen, and again after a setting or an option changes. Whatever else it reads,
   * such as a variable, shows as it was then.
   */
  layout(screen: LiveScreen<Image | Font>, frame: LiveFrame, options: OptionValues<Declared>): void;
  /** Draws over the layout in every frame, for what only the script can work out. */
  draw?(screen: Screen<Image | Font>, frame: Frame, options: OptionValues<Declared>): void;
}

/** What `definePlugin` takes. */
export interface PluginSpec<
  Granted extends Capability = Capability,
  Declared extends Options = Options,
  Image extends string = string,
  Font extends string = string,
> extends ScriptSpec<Granted, Declared, Image, Font> {
  /** Called once, when the device starts. */
  start(device: Device<Granted, Declared, Image | Font>): void;
}

/** What `defineTheme` takes. */
export interface ThemeSpec extends Identity {
  /** By role. A role that is left out keeps the default theme's colour. */
  colors: Partial<ThemeColors>;
  /** Lets the rider change its first eight colours, from the app. Default false. */
  editable?: boolean;
}
