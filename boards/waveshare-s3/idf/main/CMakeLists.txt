set(root ${CMAKE_CURRENT_LIST_DIR}/..)
include(${root}/sources.cmake)
list(TRANSFORM LM_SOURCES PREPEND ${root}/)

idf_component_register(
  SRCS ${LM_SOURCES}
  PRIV_INCLUDE_DIRS ${root} ${root}/runtime ${root}/boards
  PRIV_REQUIRES app_update bt esp_app_format esp_driver_gpio esp_driver_i2c esp_driver_sdmmc esp_driver_spi
                esp_partition esp_psram esp_timer fatfs nvs_flash sdmmc
  LDFRAGMENTS iram.lf)
target_compile_options(${COMPONENT_LIB} PRIVATE ${LM_FLAGS})
# The script task's stack is sized from this. It leaves room above the library's JERRY_STACK_LIMIT.
target_compile_definitions(${COMPONENT_LIB} PRIVATE LM_JERRY_STACK_BYTES=26624)
# Only the simulator measures heaps, and keeping count slows every allocation.
target_compile_definitions(${COMPONENT_LIB} PRIVATE LM_JERRY_WITHOUT_HEAP_STATS)

target_link_libraries(${COMPONENT_LIB} PRIVATE m)

# Either way, the engine calls back into this component for its port functions.
if(JERRYSCRIPT_PREFIX)
  add_prebuilt_library(jerryscript ${JERRYSCRIPT_PREFIX}/lib/libjerry-core.a REQUIRES main)
  target_include_directories(${COMPONENT_LIB} SYSTEM PRIVATE ${JERRYSCRIPT_PREFIX}/include)
  target_link_libraries(${COMPONENT_LIB} PRIVATE jerryscript)
else()
  # The component compiles the engine while CMake reads it, and carries on after a failure.
  idf_component_get_property(component marcel-cd__jerryscript COMPONENT_DIR)
  if(NOT EXISTS ${component}/jerryscript/build/jerry/lib/libjerry-core.a)
    message(FATAL_ERROR "The JerryScript component did not compile.")
  endif()
endif()
