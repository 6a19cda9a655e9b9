import type { DeviceParts } from "../../device.ts";
import { host } from "../host.ts";
import type { Context } from "./part.ts";

export function events({ handlers }: Context): DeviceParts<string>["events"] {
  const listeners = new Map<string, ((data: never) => void)[]>();
  handlers.event = (name: string, json: string): void => {
    const all = listeners.get(name);
    if (all === undefined) return;
    for (let i = 0; i < all.length; i++) {
      const listener = all[i];
      listener((json ? JSON.parse(json) : undefined) as never);
    }
  };
  return {
    emit: (type, data?: unknown) => host.emit(type.name, JSON.stringify(data) ?? ""),
    on({ name }, listener) {
      host.subscribe(name);
      listeners.set(name, [...listeners.get(name) ?? [], listener]);
    },
  };
}
