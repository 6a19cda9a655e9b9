#include "engines/jerryscript/values.h"

#include "base/text.h"
#include "engines/jerryscript/port.h"

#include <string.h>

enum {
  CAUSE_BYTES = 200,
  TRACE_LINE_BYTES = 48
};

static const jerry_object_native_info_t FUNCTION_INDEX = {0};

// Holds the strings of one call. Host functions never call back into a script, so one will do.
static char strings[LM_LIMIT_STRING_BYTES + LM_LIMIT_ARGUMENTS];

// Gives the string's length. What does not fit is cut off.
static size_t copy_string(jerry_value_t string, char *text, size_t longest) {
  size_t length = jerry_string_to_buffer(string, JERRY_ENCODING_UTF8, (jerry_char_t *)text,
                                         (jerry_size_t)longest);
  text[length] = '\0';
  return length;
}

static lm_value typed_array_bytes(jerry_value_t array) {
  jerry_length_t offset;
  jerry_length_t size;
  jerry_value_t buffer = jerry_typedarray_buffer(array, &offset, &size);
  const uint8_t *data = jerry_arraybuffer_data(buffer);
  jerry_value_free(buffer); // The array keeps it alive.
  if (data == NULL) {
    return (lm_value){.type = LM_VALUE_TYPE_NONE};
  }
  return (lm_value){.type = LM_VALUE_TYPE_BYTES, .size = size, .bytes = data + offset};
}

static void read_arguments(const jerry_value_t *values, size_t count, lm_value *args) {
  char *next_string = strings;
  size_t string_room = LM_LIMIT_STRING_BYTES;
  for (size_t i = 0; i < count; i++) {
    jerry_value_t value = values[i];
    if (jerry_value_is_undefined(value)) {
      args[i].type = LM_VALUE_TYPE_NONE;
    } else if (jerry_value_is_number(value)) {
      args[i] = lm_number(jerry_value_as_number(value));
    } else if (jerry_value_is_string(value)) {
      size_t length = copy_string(value, next_string, string_room);
      args[i] = lm_string(next_string);
      next_string += length + 1;
      string_room -= length;
    } else if (jerry_value_is_boolean(value)) {
      args[i] = lm_boolean(jerry_value_is_true(value));
    } else if (jerry_value_is_typedarray(value)) {
      args[i] = typed_array_bytes(value);
    } else {
      args[i].type = LM_VALUE_TYPE_NONE;
    }
  }
}

static jerry_value_t make_string(const jerry_char_t *text) {
  jerry_size_t size = 0;
  unsigned all_bits = 0;
  for (; text[size] != '\0'; size++) {
    all_bits |= text[size];
  }
  // ASCII is the engine's own encoding already, which spares it two passes.
  if (all_bits < 0x80) {
    return jerry_string(text, size, JERRY_ENCODING_CESU8);
  }
  // The engine does not check its input, and strings also come from flash.
  bool is_valid = jerry_validate_string(text, size, JERRY_ENCODING_UTF8);
  return jerry_string(text, is_valid ? size : 0, JERRY_ENCODING_UTF8);
}

jerry_value_t lm_jerry_value(lm_value value) {
  switch (value.type) {
    case LM_VALUE_TYPE_BOOLEAN:
      return jerry_boolean(value.boolean);
    case LM_VALUE_TYPE_NUMBER:
      return jerry_number(value.number);
    case LM_VALUE_TYPE_STRING:
      return make_string((const jerry_char_t *)value.text);
    case LM_VALUE_TYPE_BYTES: {
      jerry_value_t buffer = jerry_arraybuffer(value.size);
      jerry_arraybuffer_write(buffer, 0, value.bytes, value.size);
      return buffer;
    }
    default:
      return jerry_undefined();
  }
}

static jerry_value_t call_host(const jerry_call_info_t *info, const jerry_value_t values[],
                               const jerry_length_t value_count) {
  lm_value args[LM_LIMIT_ARGUMENTS];
  size_t count = value_count < LM_LIMIT_ARGUMENTS ? value_count : LM_LIMIT_ARGUMENTS;
  read_arguments(values, count, args);

  size_t index = (uintptr_t)jerry_object_get_native_ptr(info->function, &FUNCTION_INDEX);
  lm_value result;
  const char *error = lm_host_invoke(lm_jerry.script, index, args, count, &result);
  if (error == NULL) {
    return lm_jerry_value(result);
  }
  jerry_value_t message = lm_jerry_value(lm_string(error));
  jerry_value_t exception = jerry_throw(JERRY_ERROR_TYPE, message);
  jerry_value_free(message);
  return exception;
}

// Takes `value` over.
static void put(jerry_value_t object, const char *name, jerry_value_t value) {
  jerry_value_free(jerry_object_set_sz(object, name, value));
  jerry_value_free(value);
}

void lm_jerry_install_host(void) {
  jerry_value_t host = jerry_object();
  for (size_t i = 0; i < lm_host_function_count(); i++) {
    const char *name = lm_host_function_name(lm_jerry.script, i);
    if (name != NULL) {
      jerry_value_t function = jerry_function_external(call_host);
      jerry_object_set_native_ptr(function, &FUNCTION_INDEX, (void *)(uintptr_t)i);
      put(host, name, function);
    }
  }
  jerry_value_t global = jerry_current_realm();
  put(global, "__host", host);
  jerry_value_free(global);
}

static void copy_as_text(jerry_value_t value, char *text, size_t capacity) {
  jerry_value_t string = jerry_value_to_string(value);
  if (jerry_value_is_string(string)) {
    copy_string(string, text, capacity - 1);
  } else {
    text[0] = '\0';
  }
  jerry_value_free(string);
}

// The engine's words for a limit that was passed, and those that both engines use.
static const struct {
  const char *thrown, *fault;
} LIMIT_ERRORS[] = {
    {"RangeError: Maximum call stack size exceeded", LM_FAULT_OUT_OF_STACK},
    {"RangeError: Stack limit exceeded", LM_FAULT_OUT_OF_STACK},
    {"RangeError: Cannot allocate memory for ArrayBuffer", LM_FAULT_OUT_OF_MEMORY},
};

void lm_jerry_describe(jerry_value_t thrown, lm_script_error *error) {
  // The parser throws null when it has no room, even for an error.
  if (jerry_value_is_null(thrown)) {
    LM_TEXT_JOIN(error->text, LM_FAULT_OUT_OF_MEMORY);
    return;
  }
  copy_as_text(thrown, error->text, CAUSE_BYTES);
  for (size_t i = 0; i < LM_COUNT(LIMIT_ERRORS); i++) {
    if (strcmp(error->text, LIMIT_ERRORS[i].thrown) == 0) {
      LM_TEXT_JOIN(error->text, LIMIT_ERRORS[i].fault);
    }
  }
  jerry_value_t stack = jerry_object_get_sz(thrown, "stack");
  uint32_t depth = jerry_value_is_array(stack) ? jerry_array_length(stack) : 0;
  for (uint32_t i = 0; i < depth; i++) {
    char line[TRACE_LINE_BYTES] = "\n";
    jerry_value_t entry = jerry_object_get_index(stack, i);
    copy_as_text(entry, line + 1, sizeof line - 1);
    jerry_value_free(entry);
    if (strlen(error->text) + strlen(line) >= sizeof error->text) {
      break;
    }
    lm_text_append(error->text, sizeof error->text, line);
  }
  jerry_value_free(stack);
}
