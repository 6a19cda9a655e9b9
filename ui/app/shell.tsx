/// <reference lib="dom" />

/** What surrounds every page: the tabs, the state of the link, notices and questions. */

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { demo } from "./demo/launch.ts";
import { lastSession, link, session } from "./device/link.ts";
import { Overview } from "./device/overview.tsx";
import { transfers } from "./device/transfers.ts";
import { LivePage } from "./live/live_page.tsx";
import { SettingsPage } from "./pages/settings_page.tsx";
import { Welcome } from "./pages/welcome.tsx";
import { useAwake } from "./parts/awake.ts";
import { vibrate } from "./parts/haptics.ts";
import { Icon, type IconName } from "./parts/icons.tsx";
import { later } from "./parts/later.tsx";
import { Notices } from "./parts/notices.tsx";
import { Questions } from "./parts/questions.tsx";
import { LogsPage } from "./rides/logs_page.tsx";
import { DropTarget } from "./rides/open_files.tsx";
import { RidePage } from "./rides/ride_page.tsx";
import { linkTo, type Page, redirectTo, route } from "./routes.ts";
import { ThemePage } from "./theme/theme_page.tsx";

/** The other pages are reached from Home. A phone has room for five. */
const TABS: readonly (readonly [page: Page & IconName, title: string])[] = [
  ["home", "Home"],
  ["live", "Live"],
  ["logs", "Rides"],
  ["plugins", "Plugins"],
  ["settings", "Settings"],
];

const InstallPage = later(async () => (await import("./install/install_page.tsx")).InstallPage);
const PluginsPage = later(async () => (await import("./plugins/plugins_page.tsx")).PluginsPage);
const SetupPage = later(async () => (await import("./setup/setup_page.tsx")).SetupPage);

/** Each page that can be shown now. Live outlasts a lost link, as a rider may be watching it. */
function availablePages(): Record<Page, JSX.Element | undefined> {
  const [current, last, { item }] = [session.value, lastSession.value, route.value];
  return {
    home: current ? <Overview session={current} /> : <Welcome />,
    live: last?.hasPlugin ? <LivePage history={last.history} session={current} /> : undefined,
    logs: item === undefined ? <LogsPage /> : <RidePage id={item} />,
    theme: current?.hasPlugin ? <ThemePage session={current} /> : undefined,
    plugins: <PluginsPage />,
    install: <InstallPage />,
    setup: <SetupPage />,
    settings: <SettingsPage />,
  };
}

function LinkState(): JSX.Element {
  const state = link.value;
  const percent = session.value?.batteryPercent.value;
  const words = {
    off: "Not connected",
    connecting: state.phase === "connecting" && state.isRetry ? "Searching" : "Connecting",
    connected: percent === undefined ? "Connected" : `Connected · ${percent}%`,
  };
  return <span class={`link-state ${state.phase}`} role="status">{words[state.phase]}</span>;
}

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
  const pages = availablePages();
  const current = pages[route.value.page] ? route.value.page : "home";
  const tabs = TABS.filter(([page]) => pages[page]);
  const [currentTab] = tabs.find(([page]) => page === current) ?? tabs[0];
  const Dock = demo.value?.Dock;
  useAwake(transfers.value.some(({ isAwaited }) => isAwaited.value));
  useEffect(() => {
    if (current !== route.value.page) redirectTo(current);
  });
  useEffect(() => void scrollTo(0, 0), [route.value]);
  return (
    <>
      <header class="masthead">
        <a class="brand" href={linkTo("home")}>
          <Logo />LeanOMeter
        </a>
        <LinkState />
      </header>
      <nav class="tabs" aria-label="Pages">
        {tabs.map(([page, title]) => (
          <a
            key={page}
            href={linkTo(page)}
            aria-current={page === currentTab ? "page" : undefined}
            onClick={() => vibrate("tap")}
          >
            <Icon name={page} />
            {title}
          </a>
        ))}
      </nav>
      <main class={`stack on-${current}`}>
        {Dock && <Dock />}
        {pages[current]}
      </main>
      <Notices />
      <Questions />
      <DropTarget />
    </>
  );
}
