import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { DEFAULT_COLORS } from "../../../runtime/contract.ts";
import type { ThemeColors } from "../../../runtime/sdk/color.ts";
import { LONGEST_TITLE } from "../../../lib/bundle/about.ts";
import { idFor } from "../../../lib/bundle/id.ts";
import { download } from "../download.ts";
import { DRAFT_THEME, PATHS } from "../protocol.ts";
import { themeSource } from "../theme_source.ts";
import { ask, type Workbench } from "../workbench.ts";

const USUAL_TITLE = "My theme";

function colorsInUse({ build, chosen, draft }: Workbench): ThemeColors {
  if (chosen.theme.value === DRAFT_THEME) return draft.value!;
  const theme = build.value?.plugins.find(({ id }) => id === chosen.theme.value);
  return theme?.colors ?? DEFAULT_COLORS;
}

function Warnings({ colors }: { colors: ThemeColors }): JSX.Element {
  const warnings = useSignal<string[]>([]);
  useEffect(() => {
    let isCurrent = true;
    ask(PATHS.colorWarnings, colors).then(async (response) => {
      const texts = await response?.json();
      if (isCurrent) warnings.value = texts ?? [];
    });
    return () => void (isCurrent = false);
  }, [colors]);
  return <ul class="warnings">{warnings.value.map((text) => <li key={text}>{text}</li>)}</ul>;
}

/** It starts from the theme in use. The first change makes a draft, which is then in use. */
export function ThemePanel({ bench }: { bench: Workbench }): JSX.Element {
  const typedTitle = useSignal(USUAL_TITLE);
  const colors = colorsInUse(bench);
  const title = typedTitle.value.trim() || USUAL_TITLE;
  const id = idFor(title) ?? "my-theme";
  return (
    <div class="scroll">
      <div class="roles">
        {Object.entries(colors).map(([role, color]) => (
          <label key={role}>
            <input
              type="color"
              value={color}
              onInput={({ currentTarget }) =>
                bench.editTheme({ ...colors, [role]: currentTarget.value })}
            />
            {role}
          </label>
        ))}
      </div>
      <div class="row">
        <label>
          Title
          <input
            value={typedTitle}
            maxLength={LONGEST_TITLE}
            onInput={({ currentTarget }) => typedTitle.value = currentTarget.value}
          />
        </label>
        <button type="button" onClick={() => download(`${id}.ts`, themeSource(id, title, colors))}>
          Export {id}.ts
        </button>
      </div>
      <Warnings colors={colors} />
    </div>
  );
}
