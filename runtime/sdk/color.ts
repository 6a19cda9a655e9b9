/** `#rgb` or `#rrggbb`. */
export type HexColor = `#${string}`;

/** What a theme sets. A role that it leaves out keeps the default theme's colour. */
export interface ThemeColors {
  /** Bars and labels while leaning right. */
  leanRight: HexColor;
  /** Bars and labels while leaning left. */
  leanLeft: HexColor;
  /** Bars and labels while the nose is up. */
  wheelie: HexColor;
  /** Bars and labels while the nose is down. */
  stoppie: HexColor;
  /** The G-force bar. */
  gForce: HexColor;
  /** The zero mark of gauges and bars. */
  axis: HexColor;
  /** Where the gradient of a menu button starts. */
  menuStart: HexColor;
  /** Where the gradient of a menu button ends. */
  menuEnd: HexColor;
  /** Numbers, and whatever is drawn without a colour. */
  text: HexColor;
  /** Captions, units and scales. */
  muted: HexColor;
  /** The empty part of gauges and bars. */
  track: HexColor;
  /** Notices, and readings that are not to be trusted. */
  warning: HexColor;
  /** Behind everything. Black pixels are off, and use no power. */
  background: HexColor;
}

/** What a colour means. The rider's theme decides how it looks. */
export type Role = keyof ThemeColors;

/** A role, which follows the theme, or a fixed colour, which does not. */
export type Color = Role | HexColor;
