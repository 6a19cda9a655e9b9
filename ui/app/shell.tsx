/// <reference lib="dom" />

/** What surrounds every page: the tabs, the state of the link, notices and questions. */

import type { FunctionComponent, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { SettingsPage } from "./pages/settings_page.tsx";
import { vibrate } from "./parts/haptics.ts";
import { Icon } from "./parts/icons.tsx";
import { Notices } from "./parts/notices.tsx";
import { Questions } from "./parts/questions.tsx";
import { LogsPage } from "./rides/logs_page.tsx";
import { DropTarget } from "./rides/open_files.tsx";
import { openFiles } from "./rides/opening.ts";
import { RidePage } from "./rides/ride_page.tsx";
import { linkTo, type Page, route } from "./routes.ts";

interface Tab {
  page: Page;
  title: string;
  Content: FunctionComponent;
}

function Logs(): JSX.Element {
  const { log } = route.value;
  return log === undefined ? <LogsPage /> : <RidePage name={log} />;
}

const TABS: readonly Tab[] = [
  { page: "logs", title: "Logs", Content: Logs },
  { page: "settings", title: "Settings", Content: SettingsPage },
];

function Logo(): JSX.Element {
  return (
    <svg viewBox="4 4 56 48" width="36" height="32" fill="none" stroke-width="6" aria-hidden="true">
      <path d="M16.4 45a21 21 0 1 1 31.2 0" stroke="#3b424e" />
      <path d="M32 10a21 21 0 0 1 16.1 7.5" stroke="#3dff8f" />
      <path d="M27 42l12-15" stroke="#fff" stroke-linecap="round" />
    </svg>
  );
}

export function Shell(): JSX.Element {
  const tabs = TABS;
  const current = tabs.find(({ page }) => page === route.value.page) ?? tabs[0];
  useEffect(() => void scrollTo(0, 0), [route.value]);
  return (
    <>
      <header class="masthead">
        <a class="brand" href={linkTo("home")}>
          <Logo />LeanOMeter
        </a>
      </header>
      <nav class="tabs" aria-label="Pages">
        {tabs.map(({ page, title }) => (
          <a
            key={page}
            href={linkTo(page)}
            aria-current={page === current.page ? "page" : undefined}
            onClick={() => vibrate("tap")}
          >
            <Icon name={page} />
            {title}
          </a>
        ))}
      </nav>
      <main class="stack">
        <current.Content />
      </main>
      <Notices />
      <Questions />
      <DropTarget text="Drop logs to open them" onDrop={openFiles} />
    </>
  );
}
