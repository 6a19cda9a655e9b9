# `deno task build` lays this project out in its cache, with the sources and the generated files.
cmake_minimum_required(VERSION 3.16)

# The options of the JerryScript component, whose Kconfig has none of them. It defines each one
# itself, so each is undefined first. docs/engines.md says what they are for.
foreach(option EXTERNAL_CONTEXT=1 VM_HALT=1 ERROR_MESSAGES=1 LINE_INFO=1 STACK_LIMIT=20)
  string(REGEX REPLACE "=.*" "" name ${option})
  list(APPEND JERRY_COMPILE_FLAGS -UJERRY_${name} -DJERRY_${option})
endforeach()

set(tuning ${CMAKE_CURRENT_LIST_DIR}/runtime/engines/jerryscript/tuning.h)
list(APPEND JERRY_COMPILE_FLAGS -include "\"${tuning}\"")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tuning})

include($ENV{IDF_PATH}/tools/cmake/project.cmake)
set(COMPONENTS main)
project(leanometer)
