import { serveWorker } from "../../worker.ts";
import { findTypeErrors } from "./check.ts";

serveWorker(findTypeErrors);
