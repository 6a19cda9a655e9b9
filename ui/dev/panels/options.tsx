import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { LIMITS } from "../../../runtime/contract.ts";
import type { Option, OptionValue } from "../../../runtime/sdk/options.ts";
import type { Workbench } from "../workbench.ts";

interface FieldProps {
  option: Option;
  value: OptionValue;
  /** Gives whether the device took it. */
  set(value: OptionValue): boolean;
}

/** NaN, which the device refuses, for a text that is empty or no number. */
function numberIn(text: string): number {
  return text.trim() === "" ? NaN : Number(text.replace(",", "."));
}

function Field({ option: { choices }, value, set }: FieldProps): JSX.Element {
  if (choices !== undefined) {
    return (
      <select
        value={choices.indexOf(value)}
        onChange={({ currentTarget }) => set(choices[currentTarget.selectedIndex])}
      >
        {choices.map((choice, index) => <option key={index} value={index}>{`${choice}`}</option>)}
      </select>
    );
  }
  if (typeof value === "boolean") {
    return <input type="checkbox" checked={value} onChange={() => set(!value)} />;
  }
  const isNumber = typeof value === "number";
  return (
    <input
      key={value}
      inputMode={isNumber ? "decimal" : "text"}
      defaultValue={`${value}`}
      onChange={({ currentTarget: input }) => {
        if (!set(isNumber ? numberIn(input.value) : input.value)) input.value = `${value}`;
      }}
    />
  );
}

/** The options of the author's plugins, and of the mode that is showing. */
export function OptionsPanel({ bench }: { bench: Workbench }): JSX.Element {
  const { machine, probes } = bench;
  const refusal = useSignal("");
  function change(id: string, name: string, value: OptionValue): boolean {
    const isTaken = machine.setting(id, name, value) === value;
    const rule = typeof value === "number"
      ? "a number"
      : `up to ${LIMITS.settingBytes} bytes as JSON`;
    refusal.value = isTaken ? "" : `The device refused that value: ${name} takes ${rule}.`;
    probes.looks.value++;
    return isTaken;
  }
  const plugins = (bench.build.value?.plugins ?? []).filter(({ id, isOwn, options }) =>
    (isOwn || id === bench.chosen.mode.value) && Object.keys(options).length > 0
  );
  if (plugins.length === 0) return <p class="hint">This mode and your plugins have no options.</p>;
  return (
    <div class="scroll" data-look={probes.looks.value}>
      {plugins.map(({ id, title, options }) => (
        <fieldset key={id} class="row">
          <legend>{title}</legend>
          {Object.entries(options).map(([name, option]) => (
            <label key={name}>
              {option.title ?? name}
              <Field
                option={option}
                value={machine.setting(id, name) as OptionValue ?? option.default}
                set={(value) => change(id, name, value)}
              />
            </label>
          ))}
        </fieldset>
      ))}
      <p class="message" role="status">{refusal}</p>
    </div>
  );
}
