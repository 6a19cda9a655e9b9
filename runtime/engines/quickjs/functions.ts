/**
 * The functions that a script can call. The library's own `newFunction` wraps each call in two
 * generators and each argument in a handle, which took a third of a simulated frame. These get
 * their arguments where they lie in the engine's memory.
 */

import type { QuickJSContext, QuickJSHandle, QuickJSWASMModule } from "quickjs-emscripten-core";

export type HostResult = QuickJSHandle | { error: QuickJSHandle };

/** `first` is the first argument's address, in words. The result is disposed of for it. */
export type HostFunction = (first: number, count: number) => HostResult;

export class HostFunctions {
  readonly #ffi: ReturnType<QuickJSWASMModule["getFFI"]>;

  /** From here on, `vm.newFunction` must not be used. */
  constructor(engine: QuickJSWASMModule, private readonly vm: QuickJSContext) {
    this.#ffi = engine.getFFI();
    engine["callbacks"].setContextCallbacks(vm["ctx"].value, {
      callFunction: (context, _this, count, args, id) => {
        const result = this.#call(vm.runtime.hostRefs.get(id) as HostFunction, args >> 2, count);
        const isError = "error" in result;
        const handle = isError ? result.error : result;
        const pointer = isError
          ? this.#ffi.QTS_Throw(context, handle.value)
          : this.#ffi.QTS_DupValuePointer(context, handle.value);
        handle.dispose();
        return pointer;
      },
    });
  }

  /** The caller disposes of the handle. */
  add(name: string, run: HostFunction): QuickJSHandle {
    // It only keeps `fn`, for the callback above to find.
    const fn = run as () => HostResult as () => QuickJSHandle;
    return this.vm.newFunctionWithOptions({ name, length: 0, isConstructor: false, fn });
  }

  #call(run: HostFunction, first: number, count: number): HostResult {
    try {
      return run(first, count);
    } catch (error) {
      return { error: this.vm.newError(error as Error) };
    }
  }
}
