/** What the app carries for a device. tools/web/app/catalogue.ts writes it beside the scripts. */

/** A variant, as a rider chooses it. Files are named as they lie beside the scripts. */
export interface Edition {
  name: string;
  title: string;
  blurb: string;
  hasBluetooth: boolean;
  bundleFile: string;
  /** Frames from the device's renderer, the most telling first. */
  pictures: { file: string; title: string }[];
}

export interface CarriedFirmware {
  version: string;
  updateFile: string;
  /** The whole image, for USB. A phone's app leaves it out. */
  imageFile?: string;
}

export interface Catalogue {
  board: string;
  editions: Edition[];
  /** Of the plugins in any of the editions. Others on a unit are the rider's own. */
  builtInIds: string[];
  /** Absent if the app was made where none could be had. */
  firmware?: CarriedFirmware;
}
