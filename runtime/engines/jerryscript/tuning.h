// A board has its compiler read this before the engine's source, which stays as it is.
#pragma once

// The engine asks for its context at each use of a field of it, many times in most functions.
// The answer never changes during a call into the engine, so each function need ask only once.
struct jerry_context_t *jerry_port_context_get(void) __attribute__((const));
