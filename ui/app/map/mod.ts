/** What a ride with a track adds to its page. Load this with `import()`. */

export { WRITERS } from "../../../lib/logs/export/mod.ts";
export { cornersIn, CornerTable } from "./corner_table.tsx";
export { LapComparison } from "./lap_comparison.tsx";
export { RideMap } from "./ride_map.tsx";
