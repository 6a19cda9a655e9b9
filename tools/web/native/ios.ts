/** What the Xcode project needs beyond Capacitor's template. */

import { join } from "node:path";
import { displayPath } from "../../base/diagnostic.ts";
import { projectPath } from "../../base/project.ts";
import { buildNumber, type Folder, type Shell } from "./shell.ts";

const APP = "App/App";
const XCODE_PROJECT = "App/App.xcodeproj";
/** The first whose web view has `AbortSignal.any` and `Promise.withResolvers`. */
const OLDEST_IOS = "17.4";

type Value = string | boolean | Value[] | { [key: string]: Value };

function plistOf(value: Value): string {
  if (typeof value === "string") return `<string>${value}</string>`;
  if (typeof value === "boolean") return `<${value}/>`;
  if (Array.isArray(value)) return `<array>${value.map(plistOf).join("")}</array>`;
  return `<dict>\n${entriesOf(value)}</dict>`;
}

function entriesOf(dictionary: Record<string, Value>): string {
  return Object.entries(dictionary).map(([key, value]) => `\t<key>${key}</key>${plistOf(value)}\n`)
    .join("");
}

function fileType(id: string, description: string, extensions: string[], parent: string): Value {
  return {
    UTTypeIdentifier: id,
    UTTypeDescription: description,
    UTTypeConformsTo: [parent],
    UTTypeTagSpecification: { "public.filename-extension": extensions },
  };
}

function documents(name: string, rank: "Owner" | "Alternate", types: string[]): Value {
  return {
    CFBundleTypeName: name,
    CFBundleTypeRole: "Viewer",
    LSHandlerRank: rank,
    LSItemContentTypes: types,
  };
}

function information(appId: string): Record<string, Value> {
  const [plugin, log, gpx] = [`${appId}.plugin`, `${appId}.log`, "com.topografix.gpx"];
  return {
    NSBluetoothAlwaysUsageDescription:
      "Bluetooth connects the app to your LeanOMeter, for live angles, rides and updates.",
    NSPhotoLibraryAddUsageDescription:
      "A ride's picture is saved to your photos when you ask for it.",
    UIUserInterfaceStyle: "Dark",
    ITSAppUsesNonExemptEncryption: false,
    // iOS then hands over a copy, which the page may read.
    LSSupportsOpeningDocumentsInPlace: false,
    UTExportedTypeDeclarations: [fileType(plugin, "LeanOMeter plugin", ["lmp"], "public.data")],
    UTImportedTypeDeclarations: [
      fileType(log, "Ride log", ["vbo", "nmea"], "public.plain-text"),
      fileType(gpx, "GPS track", ["gpx"], "public.xml"),
    ],
    CFBundleDocumentTypes: [
      documents("Plugin", "Owner", [plugin]),
      documents("Ride", "Alternate", ["public.comma-separated-values-text", log, gpx]),
      documents("Backup", "Alternate", ["public.zip-archive"]),
    ],
  };
}

/** The launch screen is plain, in the dark style's own background. */
function addIcon(folder: Folder): void {
  const icon = Deno.readFileSync(projectPath("ui/app/native/icon-1024.png"));
  folder.write(`${APP}/Assets.xcassets/AppIcon.appiconset/AppIcon-512@2x.png`, icon);
  folder.remove(`${APP}/Assets.xcassets/Splash.imageset`);
  const launch = `${APP}/Base.lproj/LaunchScreen.storyboard`;
  folder.replace(launch, / image="Splash"/, "");
  folder.replace(launch, / *<image name="Splash".*\n/, "");
}

export const ios: Shell = {
  furnish(folder, appId): void {
    folder.replace(`${APP}/Info.plist`, /(?=<\/dict>\s*<\/plist>)/, entriesOf(information(appId)));
    folder.replace(
      `${XCODE_PROJECT}/project.pbxproj`,
      /(?<=IPHONEOS_DEPLOYMENT_TARGET = ).*;/g,
      `${OLDEST_IOS};`,
    );
    addIcon(folder);
  },
  stamp(folder, version): void {
    const project = `${XCODE_PROJECT}/project.pbxproj`;
    folder.replace(project, /(?<=MARKETING_VERSION = ).*;/g, `${version.split("-")[0]};`);
    folder.replace(project, /(?<=CURRENT_PROJECT_VERSION = ).*;/g, `${buildNumber(version)};`);
  },
  howToOpen: (root) => `Open ${displayPath(join(root, "ios", XCODE_PROJECT))} in Xcode.`,
};
