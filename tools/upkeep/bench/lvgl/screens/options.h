// LVGL, if it is configured as the comparison needs. A slower one would flatter us.
#pragma once

#include <lvgl.h>

#if LVGL_VERSION_MAJOR != 9 || LVGL_VERSION_MINOR != 5
#error "LVGL must be version 9.5."
#endif

#if !LV_USE_LABEL || !LV_USE_ARC || !LV_USE_LINE || !LV_USE_DRAW_SW || !LV_DRAW_SW_COMPLEX
#error "Set LV_USE_LABEL, LV_USE_ARC, LV_USE_LINE, LV_USE_DRAW_SW and LV_DRAW_SW_COMPLEX to 1."
#endif

#if LV_COLOR_DEPTH != 16
#error "Set LV_COLOR_DEPTH to 16."
#endif

#if !LV_OBJ_STYLE_CACHE
#error "Set LV_OBJ_STYLE_CACHE to 1."
#endif

#if LV_USE_STDLIB_STRING != LV_STDLIB_CLIB
#error "Set LV_USE_STDLIB_STRING to LV_STDLIB_CLIB."
#endif

#if LV_USE_OS != LV_OS_NONE
#error "Set LV_USE_OS to LV_OS_NONE."
#endif

#if LV_USE_LOG || LV_USE_PROFILER || LV_USE_SYSMON || LV_USE_FLOAT
#error "Set LV_USE_LOG, LV_USE_PROFILER, LV_USE_SYSMON and LV_USE_FLOAT to 0."
#endif

#if LV_USE_ASSERT_NULL || LV_USE_ASSERT_MALLOC || LV_USE_ASSERT_STYLE || LV_USE_ASSERT_OBJ ||      \
    LV_USE_ASSERT_MEM_INTEGRITY
#error "Set each LV_USE_ASSERT_ option to 0."
#endif
