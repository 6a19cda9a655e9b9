import {
  addMenuItems,
  type CardStatus,
  definePlugin,
  type Device,
  type MenuItem,
} from "leanometer";
import { logChanged, receiverFound } from "../events.ts";
import { CARD_WORDS, onOff } from "../words.ts";
import { RaceLog } from "./race.ts";
import { Recorder } from "./recording.ts";
import { RideLog } from "./ride.ts";

const RATES_HZ = { High: { regular: 50, race: 100 }, Low: { regular: 10, race: 2 } };
const WATCH_PERIOD_MS = 1000;

/** Tells the rider once the count has stopped growing, so that one stall makes one notice. */
function lostRowsReporter({ screens }: Device<"screens">): (card: CardStatus) => void {
  let seen = 0;
  let told = 0;
  return ({ lostRows, state }) => {
    if (state === "ready" && lostRows === seen && lostRows > told) {
      screens.notify("Gap in the log", `Rows lost: ${lostRows - told}`);
      told = lostRows;
    }
    seen = lostRows;
  };
}

export default definePlugin({
  id: "logging",
  title: "Logging",
  capabilities: ["card", "clock", "events", "screens", "motion", "storage"],
  heapKb: 128,
  options: {
    enabled: { title: "Data Logging", default: false },
    rate: { title: "Log Rate", default: "High", choices: ["High", "Low"] },
    whenMoving: { title: "Log When Moving", default: false },
  },
  start(device) {
    const { options } = device;
    const recorder = new Recorder(device);
    const ride = new RideLog(device, recorder);
    const race = new RaceLog(device, recorder, () => RATES_HZ[options.rate].race);
    const reportLostRows = lostRowsReporter(device);
    let announced: { enabled: boolean; path: string } | undefined;

    function announce(): void {
      const { enabled } = options;
      const { path } = ride;
      if (enabled === announced?.enabled && path === announced.path) return;
      if (device.events.emit(logChanged, { enabled, path })) announced = { enabled, path };
    }

    function followOptions(): void {
      const isWanted = options.enabled || (options.whenMoving && ride.isRidden());
      ride.follow(isWanted ? RATES_HZ[options.rate].regular : 0);
      announce();
    }

    function describeLog(): string {
      const { state, lostRows } = device.card.status();
      const words = state === "ready" && ride.isOpen ? "Recording" : CARD_WORDS[state];
      return lostRows > 0 ? `${words}, ${lostRows} rows lost` : words;
    }

    function watchRide(): void {
      followOptions();
      recorder.giveDates();
    }

    function watchCard(): void {
      const card = device.card.status();
      race.watch(card);
      reportLostRows(card);
    }

    device.events.on(receiverFound, () => {
      recorder.hasReceiver = true;
      followOptions();
    });
    device.onSettingsChange(followOptions);
    // They take turns, so that no frame has both to do.
    let turns = 0;
    device.every(WATCH_PERIOD_MS / 2, () => ++turns % 2 === 0 ? watchRide() : watchCard());
    device.onStop(() => ride.follow(0));
    const items: MenuItem[] = [{
      label: "Data Logging",
      in: "Settings",
      order: 20,
      get value() {
        return onOff(options.enabled);
      },
      get detail() {
        return describeLog();
      },
      select: () => device.setOption("enabled", !options.enabled),
    }, {
      label: "Log Rate",
      in: "Settings",
      order: 30,
      get value() {
        return options.rate;
      },
      get detail() {
        const { regular, race } = RATES_HZ[options.rate];
        return `Rides ${regular} Hz, races ${race} Hz`;
      },
      select: () => device.setOption("rate", options.rate === "High" ? "Low" : "High"),
    }, {
      label: "Log When Moving",
      in: "Preferences",
      order: 37,
      get value() {
        return onOff(options.whenMoving);
      },
      detail: "Records each ride by itself",
      select: () => device.setOption("whenMoving", !options.whenMoving),
    }];
    addMenuItems(device, () => items);
  },
});
