import type { Board } from "../descriptor.ts";
import { waveshareS3 } from "../waveshare-s3/board.ts";

/** It stands in for the Waveshare board, so what runs on one is accepted by the other. */
export const sim: Board = { ...waveshareS3, id: "sim", title: "Simulator", flash: undefined };
