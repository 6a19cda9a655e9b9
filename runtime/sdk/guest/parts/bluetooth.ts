import { ATT_ERRORS } from "../../../contract.ts";
import type { Bluetooth, Characteristic, CharacteristicSpec } from "../../parts/bluetooth.ts";
import { host } from "../host.ts";
import type { Context } from "./part.ts";

interface Served extends Characteristic {
  /** Its place in the runtime's table. */
  index: number;
}

export function indexOf(characteristic: Characteristic): number {
  return (characteristic as Served).index;
}

export function bluetooth({ handlers }: Context): Bluetooth {
  const specs: CharacteristicSpec[] = [];
  handlers.gattRead = (index: number): void => host.respond(0, specs[index].read!());
  handlers.gattWrite = (index: number, value: ArrayBuffer): void => {
    const refusal = specs[index].write!(new Uint8Array(value));
    host.respond(typeof refusal === "string" ? ATT_ERRORS[refusal] : 0, undefined);
  };

  function add(service: string, spec: CharacteristicSpec): Served {
    const { uuid, read, write, notify, open } = spec;
    const index = host.addCharacteristic(service, uuid, !!read, !!write, notify, open);
    specs[index] = spec;
    return {
      index,
      // Bound, as that spares the engine a call of its own.
      isHeard: host.isHeard.bind(undefined, index),
      notify: host.notifyClient.bind(undefined, index),
      cancelSend: () => host.cancelSend(index),
    };
  }

  return {
    addService<Name extends string>(uuid: string, declared: Record<Name, CharacteristicSpec>) {
      const added = {} as Record<Name, Characteristic>;
      for (const name in declared) added[name] = add(uuid, declared[name]);
      return added;
    },
    link() {
      const id = host.linkValue(0);
      if (id === 0) return undefined;
      return { id, bonded: host.linkValue(1), payloadBytes: host.linkValue(2) };
    },
    setEnabled: host.enableRadio,
    forgetPhones: host.forgetBonds,
  };
}
