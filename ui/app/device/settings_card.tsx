/// <reference lib="dom" />

/** Every setting that the device's plugins declare, so a new plugin's show up by themselves. */

import type { JSX } from "preact";
import { BRIGHTNESS_LEVELS, DEVICE_OWNER } from "../../../runtime/contract.ts";
import type { Setting } from "../../../runtime/sdk/mod.ts";
import { Choice, FieldText, Switch } from "../parts/controls.tsx";
import { Card } from "../parts/layout.tsx";
import { ask } from "../parts/questions.tsx";
import type { Session } from "./session.ts";

/** The device gives no titles for its own settings. */
const OWN_TITLES = new Map([
  ["mode", "Display Mode"],
  ["theme", "Theme"],
  ["brightness", "Brightness"],
  ["rotated", "Screen Rotation"],
  ["persistMaxima", "Persist Max Values"],
]);
const BRIGHTNESS_TITLES = ["Low", "Medium", "High", "Max"];
/** More choices than this go in a list. */
const MOST_SEGMENTS = 4;

function modesOf({ settings }: Session): Setting["choices"] {
  const mode = settings.value.find(({ owner, name }) => owner === DEVICE_OWNER && name === "mode");
  return mode?.choices ?? [];
}

function titleOfChoice(session: Session, setting: Setting, choice: Setting["value"]): string {
  const text = String(choice);
  if (setting.owner !== DEVICE_OWNER) return text;
  const brightness = BRIGHTNESS_TITLES[BRIGHTNESS_LEVELS.findIndex((level) => level === choice)];
  const theme = session.themes.value.find(({ id }) => setting.name === "theme" && id === choice);
  return brightness ?? theme?.title ?? text.charAt(0).toUpperCase() + text.slice(1);
}

function SettingField({ session, setting }: { session: Session; setting: Setting }): JSX.Element {
  const { owner, ownerTitle, name, value, choices } = setting;
  const label = setting.title || (OWN_TITLES.get(name) ?? name);
  const hint = modesOf(session).includes(owner) ? `${ownerTitle} mode` : undefined;

  function change(next: Setting["value"]): void {
    const act = (): Promise<void> => session.attempt(() => session.change(owner, name, next));
    if (owner !== "bluetooth" || next !== false) return void act();
    const text = "This ends the connection. Only the device's own menu can switch it on again.";
    ask({ title: "Switch Bluetooth off?", text, verb: "Switch off", act });
  }

  if (typeof value === "boolean") return <Switch {...{ label, hint, value }} onChange={change} />;
  const options = choices.map((choice) =>
    [choice, titleOfChoice(session, setting, choice)] as const
  );
  if (choices.length > 0 && choices.length <= MOST_SEGMENTS) {
    return <Choice {...{ label, hint, options, value }} onChange={change} />;
  }
  return (
    <label class="field">
      <FieldText label={label} hint={hint} />
      {choices.length > 0
        ? (
          <select onChange={({ currentTarget }) => change(choices[currentTarget.selectedIndex])}>
            {options.map(([choice, title]) => (
              <option key={title} selected={choice === value}>{title}</option>
            ))}
          </select>
        )
        : <FreeInput value={value} onChange={change} />}
    </label>
  );
}

function FreeInput(
  { value, onChange }: { value: string | number; onChange(value: string | number): void },
): JSX.Element {
  function commit({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    if (input.reportValidity()) {
      onChange(input.type === "number" ? input.valueAsNumber : input.value);
    }
  }
  return typeof value === "number"
    ? <input type="number" step="any" required value={value} onChange={commit} />
    : <input type="text" value={value} onChange={commit} />;
}

interface SettingsCardProps {
  session: Session;
  title: string;
  settings: readonly Setting[];
}

function SettingsCard({ session, title, settings }: SettingsCardProps): JSX.Element | null {
  if (settings.length === 0) return null;
  return (
    <Card title={title}>
      {settings.map((setting) => (
        <SettingField
          key={`${setting.owner} ${setting.name}`}
          session={session}
          setting={setting}
        />
      ))}
    </Card>
  );
}

export function DeviceSettings({ session }: { session: Session }): JSX.Element {
  const all = session.settings.value;
  const display = all.filter(({ owner }) => owner === DEVICE_OWNER);
  const ofModes = all.filter(({ owner }) => modesOf(session).includes(owner));
  const others = all.filter((setting) => !display.includes(setting) && !ofModes.includes(setting));
  return (
    <div class="columns">
      <SettingsCard session={session} title="Display" settings={display} />
      <SettingsCard session={session} title="Features" settings={others} />
      <SettingsCard session={session} title="Display modes" settings={ofModes} />
    </div>
  );
}
