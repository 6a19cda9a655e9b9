// Decides what is on the screen, and who gets the rider's input.
//
// From the back to the front: the display mode (or the fallback screen), the screens that plugins
// have opened, a label for a doubtful reading or a failing card, and a notice. A passkey, or an
// install, hides all.
#pragma once

#include "app/input.h"
#include "app/layout.h"
#include "app/system_screens.h"
#include "radio/bluetooth.h"

enum {
  LM_MAX_SCREENS = 32,
  LM_MAX_SCREENS_PER_PLUGIN = 4,
};

typedef struct {
  lm_plugin *plugin;
  uint32_t id;        // The plugin's name for it, from 1 up.
  bool is_overlay;    // What is behind it still shows.
  bool is_instrument; // It shows readings, so it gets the labels that a display mode does.
} lm_screen;

typedef struct {
  // What it shows and steers. Its owner sets these.
  const lm_board *board;
  const uint64_t *now_us;
  const lm_input *input;
  const bool *has_receiver;
  const lm_theme *theme;
  const lm_logbook *logbook;
  lm_plugins *plugins;
  lm_settings *settings;
  lm_instruments *instruments;
  lm_bluetooth *bluetooth;
  lm_installer *installer;
  lm_renderer *renderer;
  lm_layout *layout;

  lm_scene *drawing; // While a plugin draws.
  lm_plugin *mode;   // NULL if none is running.
  lm_marks marks;    // Of this frame.
  lm_screen screens[LM_MAX_SCREENS];
  int screen_count;
  lm_message fallback_reason;
  lm_message notice;
  uint64_t notice_until_us;
  uint32_t install_changes; // The installer's, when it was last looked at.
} lm_stage;

// False if the plugin, or the stage, has too many open.
bool lm_stage_open(lm_stage *stage, lm_screen screen);

// An `id` of 0 closes all of the plugin's screens.
void lm_stage_close(lm_stage *stage, const lm_plugin *plugin, uint32_t id);

// Shows a notice for a few seconds, in place of the last.
void lm_stage_notify(lm_stage *stage, const char *title, const char *detail);

// Offers a gesture to the screens from the front, then to the plugins that listen for input. If
// none takes it, a tap or a press of button 1 on the display mode goes to the next mode. Holding
// both buttons closes the screen in front, so that none can trap the rider: its plugin is stopped,
// unless it is ready for that.
void lm_stage_dispatch(lm_stage *stage, const lm_gesture *gesture);

// Has the display mode lay itself out again, as after a change of its options or of the theme.
static inline void lm_stage_forget_layout(lm_stage *stage) {
  stage->layout->plugin = NULL;
}

void lm_stage_draw(lm_stage *stage);
