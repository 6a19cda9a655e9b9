import type { JSX } from "preact";
import type { Option, OptionValue } from "../../../runtime/sdk/options.ts";
import type { Workbench } from "../workbench.ts";

interface FieldProps {
  option: Option;
  value: OptionValue;
  set(value: OptionValue): void;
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
      onChange={({ currentTarget }) =>
        set(isNumber ? Number(currentTarget.value) : currentTarget.value)}
    />
  );
}

/** The options of the author's plugins, and of the mode that is showing. */
export function OptionsPanel({ bench }: { bench: Workbench }): JSX.Element {
  const { machine, probes } = bench;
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
                set={(value) => {
                  machine.setting(id, name, value);
                  probes.looks.value++;
                }}
              />
            </label>
          ))}
        </fieldset>
      ))}
    </div>
  );
}
