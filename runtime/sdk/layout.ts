/** What a display mode's `layout` works with: a screen whose numbers can follow the bike. */

import type { Frame, Maxima } from "./frame.ts";
import type {
  ArcStyle,
  BarStyle,
  BoxStyle,
  CircleStyle,
  FigureStyle,
  ImageStyle,
  LineStyle,
  NumberStyle,
  Points,
  Ring,
  Scale,
  Screen,
  TextStyle,
} from "./screen.ts";

/**
 * A number that follows the bike. A layout takes one for a value or in a style, and the runtime
 * keeps the screen up to date without the script. It has no value that the script could read, so
 * arithmetic is done with these methods, each of which gives a new one.
 *
 * ```ts ignore
 * const spareDeg = frame.leanDeg.times(-1).plus(50).clamp(0, 50);
 * ```
 */
export interface LiveNumber {
  /** The sum. */
  plus(other: LiveNumber | number): LiveNumber;
  /** The product. */
  times(other: LiveNumber | number): LiveNumber;
  /** Without its sign. */
  abs(): LiveNumber;
  /** No less than `low`, and no more than `high`. */
  clamp(low: LiveNumber | number, high: LiveNumber | number): LiveNumber;
}

declare const words: unique symbol;

/** One of a few words, which follows the bike. `screen.text` shows it, and `screen.when` asks it. */
export interface LiveText<Word extends string = string> {
  /** @internal It holds no value, and carries the words' type to `when`. */
  readonly [words]: Word;
}

/** The fields of a {@link Frame} but its time, as values that follow the bike. */
export interface LiveFrame {
  /** Whether the reading can be trusted. A mode does not show while it is `none`. */
  readonly quality: LiveText<Frame["quality"]>;
  /** The bike's angle from the vertical: positive to the right, negative to the left. */
  readonly rollDeg: LiveNumber;
  /** `rollDeg` without its sign, as riders read it. */
  readonly leanDeg: LiveNumber;
  /** The side that the bike leans to. It is empty while `leanDeg` reads 0.0. */
  readonly leanSide: LiveText<Frame["leanSide"]>;
  /** Positive with the nose down (a stoppie), negative with it up (a wheelie). */
  readonly pitchDeg: LiveNumber;
  /** Positive when accelerating, with gravity removed. */
  readonly gForward: LiveNumber;
  /** The records so far. */
  readonly max: { readonly [Name in keyof Maxima]: LiveNumber };
}

/** A style, any of whose numbers may be live. */
export type LiveStyle<Style> = {
  [Field in keyof Style]: number extends Style[Field] ? Style[Field] | LiveNumber : Style[Field];
};

/** The values for which `screen.when` shows something. An end that is left out is open. */
export interface Interval {
  /** The least that is within it. */
  atLeast?: number;
  /** The least that is above it, so that one interval can start where another ends. */
  below?: number;
}

/**
 * The {@link Screen}, as a `layout` gets it. What is put on it stays, and follows its live values.
 * It holds 128 calls, and 8 KB of their texts, points and live values, which are copied.
 */
export interface LiveScreen<Asset extends string = never>
  extends Pick<Screen<Asset>, "measure" | "marks" | "chart"> {
  /** A curved track that fills from zero to `value`. */
  gauge(value: LiveNumber | number, style: LiveStyle<Scale & Ring>): void;
  /** A straight track that fills from zero to `value`. */
  bar(value: LiveNumber | number, style: LiveStyle<BarStyle>): void;
  /** A number in digits of equal width. */
  number(value: LiveNumber | number, style?: LiveStyle<NumberStyle<Asset>>): void;
  /** One line of text. */
  text(text: LiveText | string, style?: LiveStyle<TextStyle<Asset>>): void;
  /** A part of a ring. */
  arc(style: LiveStyle<ArcStyle>): void;
  /** A disc, or its outline. */
  circle(style: LiveStyle<CircleStyle>): void;
  /** A rectangle, which may have round corners and a gradient. */
  box(style: LiveStyle<BoxStyle>): void;
  /** A line through two or more points. Its style can move and turn them. */
  line(points: Points, style?: LiveStyle<LineStyle>): void;
  /** The area within the points. Its style can move and turn them. */
  polygon(points: Points, style?: LiveStyle<FigureStyle>): void;
  /** One of the plugin's `images`. */
  image(name: Asset, style?: LiveStyle<ImageStyle>): void;
  /**
   * What `layOut` puts on the screen shows only while the value is within the interval. It is
   * called at once, and may call `when` in turn.
   *
   * ```ts ignore
   * screen.when(frame.leanDeg, { atLeast: 45 }, () => screen.text("EASY", { color: "warning" }));
   * ```
   */
  when(value: LiveNumber, interval: LiveStyle<Interval>, layOut: () => void): void;
  /** The same, while a live text is that word. */
  when<Word extends string>(text: LiveText<Word>, word: NoInfer<Word>, layOut: () => void): void;
}
