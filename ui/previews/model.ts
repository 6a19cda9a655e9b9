/** What the preview page shows. */

export interface Swatch {
  role: string;
  color: string;
  /** The same colour with each kind of colour blindness, by the name of that kind. */
  asSeen: Record<string, string>;
  hasWarning: boolean;
}

export interface PosePreview {
  title: string;
  pictures: { mode: string; file: string }[];
}

export interface ThemePreview {
  id: string;
  title: string;
  swatches: Swatch[];
  warnings: string[];
  poses: PosePreview[];
}

export interface PreviewPage {
  board: string;
  variant: string;
  engine: string;
  themes: ThemePreview[];
}
