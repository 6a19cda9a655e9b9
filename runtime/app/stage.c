#include "app/stage.h"

#include "app/install_screens.h"
#include "base/text.h"

#include <string.h>

static const uint64_t NOTICE_US = 3000000;
static const uint64_t LABEL_TURN_US = 2000000;

bool lm_stage_open(lm_stage *stage, lm_screen screen) {
  int own = 0;
  for (int i = 0; i < stage->screen_count; i++) {
    own += stage->screens[i].plugin == screen.plugin;
  }
  if (own == LM_MAX_SCREENS_PER_PLUGIN || stage->screen_count == LM_MAX_SCREENS) {
    return false;
  }
  stage->screens[stage->screen_count++] = screen;
  return true;
}

void lm_stage_close(lm_stage *stage, const lm_plugin *plugin, uint32_t id) {
  int kept = 0;
  for (int i = 0; i < stage->screen_count; i++) {
    lm_screen screen = stage->screens[i];
    if (screen.plugin != plugin || (id != 0 && screen.id != id)) {
      stage->screens[kept++] = screen;
    }
  }
  stage->screen_count = kept;
}

void lm_stage_notify(lm_stage *stage, const char *title, const char *detail) {
  LM_TEXT_JOIN(stage->notice.title, title);
  LM_TEXT_JOIN(stage->notice.detail, detail);
  stage->notice_until_us = *stage->now_us + NOTICE_US;
}

// The screens that show, back to front. It is a copy, as plugins open and close them in handlers.
typedef struct {
  lm_screen screens[LM_MAX_SCREENS];
  int count;
  bool shows_mode;
} visible_screens;

static visible_screens find_visible(const lm_stage *stage) {
  int hindmost = stage->screen_count - 1;
  while (hindmost >= 0 && stage->screens[hindmost].is_overlay) {
    hindmost--;
  }
  int first = lm_max(hindmost, 0);
  visible_screens visible = {.count = stage->screen_count - first, .shows_mode = hindmost < 0};
  memcpy(visible.screens, &stage->screens[first], (size_t)visible.count * sizeof(lm_screen));
  return visible;
}

// The first running mode from position `start` among the plugins, going round.
static lm_plugin *mode_from(lm_plugins *plugins, size_t start) {
  for (size_t i = 0; i < plugins->count; i++) {
    lm_plugin *plugin = &plugins->all[(start + i) % plugins->count];
    if (plugin->kind == LM_SCRIPT_KIND_MODE && plugin->is_running) {
      return plugin;
    }
  }
  return NULL;
}

// Makes the mode the one that the settings name or, if that has stopped, the next.
static void follow_mode_setting(lm_stage *stage) {
  size_t named = 0;
  for (size_t i = 0; i < stage->plugins->count; i++) {
    if (lm_settings_names(stage->settings, LM_DEVICE_SETTING_MODE, stage->plugins->all[i].id)) {
      named = i;
      break;
    }
  }
  lm_plugin *mode = mode_from(stage->plugins, named);
  if (mode != stage->mode && !stage->instruments->keeps_maxima) {
    lm_instruments_reset_maxima(stage->instruments);
  }
  stage->mode = mode;
}

// Units with and without a GNSS receiver run one bundle, so a mode that needs one is passed over.
static const lm_plugin *mode_after(const lm_stage *stage, const lm_plugin *current) {
  const lm_plugin *mode = current;
  do {
    mode = mode_from(stage->plugins, (size_t)(mode - stage->plugins->all) + 1);
  } while (mode != current && lm_plugin_can(mode, LM_CAPABILITY_GNSS) && !*stage->has_receiver);
  return mode;
}

static void go_to_next_mode(lm_stage *stage) {
  follow_mode_setting(stage);
  if (stage->mode == NULL) {
    return;
  }
  char json[LM_LIMIT_SETTING_BYTES + 1];
  LM_TEXT_JOIN(json, "\"", mode_after(stage, stage->mode)->id, "\"");
  lm_settings_set(stage->settings, &stage->settings->all[LM_DEVICE_SETTING_MODE], json);
}

// True if the plugin took it.
static bool offer(lm_stage *stage, lm_screen screen, const lm_gesture *gesture, bool is_home) {
  const lm_contact *start = &gesture->start;
  bool is_touch = start->control == LM_CONTROL_TOUCH;
  int radius = stage->renderer->panel->diameter / 2;
  int turn = stage->renderer->is_rotated ? -1 : 1;
  const lm_value args[] = {
      lm_number(screen.id),
      lm_number(is_touch ? 0 : start->control - LM_CONTROL_BUTTON_1 + 1),
      lm_boolean(gesture->is_long),
      lm_number(turn * (start->x - radius)),
      lm_number(turn * (start->y - radius)),
      lm_milliseconds(start->time_us),
      lm_boolean(is_home),
  };
  return lm_plugin_call(screen.plugin, screen.id == 0 ? "input" : "screenInput", args,
                        LM_COUNT(args));
}

static bool shows_passkey(const lm_stage *stage) {
  return *stage->now_us < stage->bluetooth->gatt.link.passkey_until_us &&
         lm_instruments_is_still(stage->instruments);
}

static bool shows_install(const lm_stage *stage) {
  return stage->installer->state == LM_INSTALL_STATE_ASKING ||
         lm_installer_is_working(stage->installer);
}

// A raindrop can tap the screen, so by touch it takes a hold to agree.
static void answer_installer(lm_installer *installer, const lm_gesture *gesture) {
  bool is_yes = gesture->start.control == LM_CONTROL_BUTTON_1 || gesture->is_long;
  if (gesture->start.control == LM_CONTROL_BUTTON_2) {
    lm_installer_abandon(installer, LM_INSTALL_STATE_DECLINED);
  } else if (is_yes && installer->state == LM_INSTALL_STATE_ASKING) {
    lm_installer_accept(installer);
  }
}

static const lm_screen *front_screen(const lm_stage *stage) {
  return stage->screen_count > 0 ? &stage->screens[stage->screen_count - 1] : NULL;
}

// A plugin that only puts up another screen has not let the rider go.
static void escape(lm_stage *stage, lm_screen screen) {
  int count = stage->screen_count;
  lm_value id = lm_number(screen.id);
  bool has_let_go =
      lm_plugin_call(screen.plugin, "screenEscape", &id, 1) && stage->screen_count < count;
  if (!has_let_go && screen.plugin->is_running) {
    lm_plugin_dismiss(screen.plugin, "The rider held both buttons.");
  }
}

// True if the gesture is not for any plugin.
static bool take_for_runtime(lm_stage *stage, const lm_gesture *gesture) {
  if (shows_passkey(stage)) {
    stage->bluetooth->gatt.link.passkey_until_us = 0;
    // Any phone can ask to pair, and a rider at the start line is not looking.
    const lm_screen *front = front_screen(stage);
    return front == NULL || !front->is_instrument || gesture->is_both_buttons ||
           gesture->start.control == LM_CONTROL_BUTTON_2;
  }
  if (shows_install(stage)) {
    answer_installer(stage->installer, gesture);
    return true;
  }
  if (gesture->is_both_buttons && front_screen(stage) != NULL) {
    escape(stage, *front_screen(stage));
  }
  return gesture->is_both_buttons;
}

void lm_stage_dispatch(lm_stage *stage, const lm_gesture *gesture) {
  if (take_for_runtime(stage, gesture)) {
    return;
  }
  visible_screens visible = find_visible(stage);
  for (int i = visible.count - 1; i >= 0; i--) {
    if (offer(stage, visible.screens[i], gesture, visible.shows_mode)) {
      return;
    }
  }
  for (size_t i = 0; i < stage->plugins->count; i++) {
    lm_screen listener = {.plugin = &stage->plugins->all[i]};
    if (lm_plugin_can(listener.plugin, LM_CAPABILITY_INPUT) &&
        offer(stage, listener, gesture, visible.shows_mode)) {
      return;
    }
  }
  if (visible.shows_mode && !gesture->is_long && gesture->start.control != LM_CONTROL_BUTTON_2) {
    go_to_next_mode(stage);
  }
}

// Gives whether the layout is all that the mode shows.
static bool play_layout(lm_stage *stage, lm_scene *scene, lm_plugin *mode) {
  lm_layout *layout = stage->layout;
  if (layout->plugin != mode) {
    lm_layout_record(layout, mode, scene);
  }
  lm_layout_inputs inputs = {lm_live_read(stage->instruments), stage->marks};
  lm_layout_play(layout, &inputs, scene, lm_renderer_shown(stage->renderer));
  return layout->is_whole;
}

static void call_draw(lm_stage *stage, lm_screen screen) {
  lm_value args[1 + LM_FRAME_VALUES] = {lm_number(screen.id)};
  lm_instruments_frame(stage->instruments, *stage->now_us, &args[1]);
  lm_plugin_call(screen.plugin, "draw", args, LM_COUNT(args));
}

// False if the plugin faulted, and then nothing of its drawing is left.
static bool draw_screen(lm_stage *stage, lm_scene *scene, lm_screen screen) {
  lm_scene_usage before = scene->used;
  stage->drawing = scene;
  bool is_mode = screen.id == 0;
  if (!is_mode || !play_layout(stage, scene, screen.plugin)) {
    call_draw(stage, screen);
  }
  stage->drawing = NULL;
  screen.plugin->cost.shapes += (uint32_t)(scene->used.shapes - before.shapes);
  if (!screen.plugin->is_running) {
    scene->used = before;
  }
  return screen.plugin->is_running;
}

// Gives whether a reading is shown.
static bool draw_home(lm_stage *stage, lm_scene *scene) {
  static const lm_message NO_SENSOR = {"No sensor data", "The motion sensor is silent"};
  static const lm_message STARTING = {"Starting", "Loading the plugins"};
  lm_reading reading = stage->instruments->reading;
  // Modes are not asked to draw without a reading, so none can show a stale number or NaN.
  if (reading.quality == LM_QUALITY_NO_DATA) {
    lm_draw_fallback(scene, stage->theme, reading, &NO_SENSOR);
    return false;
  }
  while (stage->mode != NULL) {
    if (draw_screen(stage, scene, (lm_screen){.plugin = stage->mode})) {
      return true;
    }
    follow_mode_setting(stage);
  }
  bool is_loading = lm_plugins_are_loading(stage->plugins);
  lm_draw_fallback(scene, stage->theme, reading, is_loading ? &STARTING : &stage->fallback_reason);
  return true;
}

// A doubtful reading and a failing card take turns.
static const char *trouble_label(const lm_stage *stage) {
  static const char *const CARD_STATES[LM_CARD_STATE_COUNT] = {
      [LM_CARD_STATE_ABSENT] = "NO CARD",
      [LM_CARD_STATE_UNFORMATTED] = "BAD CARD",
      [LM_CARD_STATE_FULL] = "CARD FULL",
      [LM_CARD_STATE_SLOW] = "CARD SLOW",
  };
  const char *label = lm_quality_label(stage->instruments->reading.quality);
  const char *card = CARD_STATES[lm_logbook_card_state(stage->logbook, *stage->now_us)];
  bool is_cards_turn = label == NULL || *stage->now_us / LABEL_TURN_US % 2 == 1;
  if (card != NULL && is_cards_turn && lm_logbook_is_logging(stage->logbook)) {
    label = card;
  }
  return label;
}

static void draw_layers(lm_stage *stage, lm_scene *scene) {
  visible_screens visible = find_visible(stage);
  bool shows_reading =
      visible.shows_mode ? draw_home(stage, scene) : visible.screens[0].is_instrument;
  for (int i = 0; i < visible.count; i++) {
    draw_screen(stage, scene, visible.screens[i]);
  }

  lm_scene_open_reserve(scene);
  if (*stage->now_us < stage->notice_until_us) {
    lm_draw_notice(scene, stage->theme, &stage->notice);
  }
  const char *label = shows_reading ? trouble_label(stage) : NULL;
  if (label != NULL) {
    lm_draw_label(scene, stage->theme, label);
  }
}

static void tell_install_outcome(lm_stage *stage) {
  const lm_message *outcome = lm_install_outcome(stage->installer);
  if (outcome != NULL && stage->install_changes != stage->installer->changes) {
    lm_stage_notify(stage, outcome->title, outcome->detail);
  }
  stage->install_changes = stage->installer->changes;
}

static void read_marks(lm_stage *stage) {
  stage->marks = lm_marks_read(stage->board, stage->logbook, *stage->now_us);
  stage->marks.has_phone = stage->bluetooth->gatt.link.connection != 0;
  stage->marks.is_touch_barred = stage->input->touch_bars > 0;
}

void lm_stage_draw(lm_stage *stage) {
  tell_install_outcome(stage);
  follow_mode_setting(stage);
  read_marks(stage);
  lm_scene *scene = lm_renderer_begin(stage->renderer, stage->theme->colors[LM_ROLE_BACKGROUND]);
  scene->spare_fonts = stage->plugins->fonts;
  if (shows_passkey(stage)) {
    lm_draw_passkey(scene, stage->theme, stage->bluetooth->gatt.link.passkey);
  } else if (stage->installer->state == LM_INSTALL_STATE_ASKING) {
    lm_draw_install_question(scene, stage->theme, stage->installer);
  } else if (lm_installer_is_working(stage->installer)) {
    lm_draw_install_progress(scene, stage->theme, stage->installer);
  } else {
    draw_layers(stage, scene);
  }
  lm_renderer_present(stage->renderer);
}
