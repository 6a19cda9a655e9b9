/** Fetches the catalogue, and tells a rider whose device is behind it. */

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { isNewer } from "../../../lib/bundle/about.ts";
import { CATALOGUE_FILE } from "../assets.ts";
import type { Session } from "../device/session.ts";
import { fetchAsset, onDemand } from "../offline.ts";
import { LinkRow } from "../parts/controls.tsx";
import { messageOf } from "../parts/notices.tsx";
import { linkTo } from "../routes.ts";
import type { Catalogue } from "./catalogue.ts";

interface Fetched {
  catalogue?: Catalogue;
  failure?: string;
}

const fetched = signal<Fetched>({});

export function useCatalogue(): Fetched {
  useEffect(() => {
    if (fetched.peek().catalogue) return;
    onDemand("The list of screens", fetchAsset(CATALOGUE_FILE).then((file) => file.json())).then(
      (catalogue) => fetched.value = { catalogue },
      (error) => fetched.value = { failure: messageOf(error) },
    );
  }, []);
  return fetched.value;
}

export function UpdateOffer({ session }: { session: Session }): JSX.Element | null {
  const carried = useCatalogue().catalogue?.firmware?.version;
  const installed = session.info.value?.version;
  if (!carried || !installed || !isNewer(carried, installed)) return null;
  return (
    <div class="card link-rows offer">
      <LinkRow
        icon="download"
        href={linkTo("install")}
        label={`Version ${carried} is ready`}
        hint="Your rides, settings and calibration stay"
      />
    </div>
  );
}
