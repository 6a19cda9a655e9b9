export { readTable } from "../../../ui/logs/table/mod.ts";
