/** The runtime as WebAssembly, beside the page's scripts. */
export const SIMULATOR_FILE = "simulator.wasm";
