// The board's wiring, led out of WebAssembly to the models. mod.ts is the other end.
#pragma once

#include "waveshare-s3/wiring.h"

#define IMPORT(name) __attribute__((import_module("rig"), import_name(name)))
#define EXPORT(name) __attribute__((export_name(name)))

extern const ws_wiring rig_wiring;

// Hands results to the test.
IMPORT("give") void rig_give(const double *values, size_t count);

#define GIVE(...) rig_give((double[]){__VA_ARGS__}, LM_COUNT(((double[]){__VA_ARGS__})))
