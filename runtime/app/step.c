// One step of the script task: what happens for each frame, in order.
#include "app/runtime_private.h"

static void apply_settings(lm_runtime *runtime) {
  lm_settings *settings = &runtime->settings;
  if (runtime->applied_revision == settings->revision) {
    return;
  }
  runtime->applied_revision = settings->revision;

  lm_runtime_apply_look(runtime);
  lm_stage_forget_layout(&runtime->stage);
  lm_plugins_call_all(&runtime->plugins, "settings");
}

static lm_moment moment(const lm_runtime *runtime) {
  return (lm_moment){runtime->now_us, lm_instruments_is_still(&runtime->instruments)};
}

static void judge_trial(lm_runtime *runtime) {
  lm_trial *trial = &runtime->installer.trial;
  bool is_working = trial->is_open && runtime->instruments.reading.quality != LM_QUALITY_NO_DATA &&
                    lm_gatt_is_working(&runtime->bluetooth.gatt);
  lm_trial_news news = lm_trial_step(trial, runtime->now_us, is_working);
  if (news == LM_TRIAL_PASSED) {
    lm_stage_notify(&runtime->stage, "Firmware updated", "Version " LM_VERSION);
  } else if (news == LM_TRIAL_ROLLED_BACK) {
    lm_runtime_announce(runtime, &(lm_message){"The update failed", "Back on version " LM_VERSION});
  } else if (news == LM_TRIAL_FAILING) {
    lm_shutdown_request(&runtime->shutdown, LM_SHUTDOWN_RESTART);
  }
}

static void run_installer(lm_runtime *runtime) {
  lm_card_state card = lm_logbook_card_state(&runtime->logbook, runtime->now_us);
  judge_trial(runtime);
  lm_card_update_step(&runtime->card_update,
                      card != LM_CARD_STATE_ABSENT && card != LM_CARD_STATE_UNFORMATTED);
  if (lm_installer_step(&runtime->installer)) {
    lm_shutdown_request(&runtime->shutdown, LM_SHUTDOWN_RESTART);
  }
  lm_install_service_step(&runtime->bluetooth.install);
}

// Gives the plugins all that has happened since the last frame.
static void run_plugins(lm_runtime *runtime) {
  lm_plugins_begin_step(&runtime->plugins, &runtime->instruments.new_peaks);
  lm_installer_set_moment(&runtime->installer, moment(runtime));
  lm_navigation_tell(runtime->navigation, &runtime->plugins, runtime->now_us);
  lm_gesture gesture;
  while (lm_input_next(&runtime->input, runtime->now_us, &gesture)) {
    lm_stage_dispatch(&runtime->stage, &gesture);
  }
  if (!lm_bluetooth_step(&runtime->bluetooth, moment(runtime))) {
    lm_stage_notify(&runtime->stage, "Bluetooth failed", "The radio did not start");
  }
  run_installer(runtime);
  lm_plugins_deliver_file_replies(&runtime->card_link->replies);
  lm_plugins_run_timers(&runtime->plugins, runtime->now_us);
  lm_events_deliver(&runtime->events, &runtime->plugins);
  apply_settings(runtime);
  // Those that the changes have caused.
  lm_events_deliver(&runtime->events, &runtime->plugins);
}

static void shut_down(lm_runtime *runtime) {
  if (!runtime->shutdown.has_begun) {
    lm_plugins_call_all(&runtime->plugins, "stop");
    lm_events_deliver(&runtime->events, &runtime->plugins);
    lm_logbook_close_all(&runtime->logbook, NULL);
    runtime->bluetooth.gatt.is_enabled = false;
    lm_bluetooth_step(&runtime->bluetooth, moment(runtime));
    if (runtime->shutdown.kind != LM_SHUTDOWN_FACTORY_RESET) {
      lm_runtime_save(runtime, UINT64_MAX);
    }
    lm_renderer_begin(&runtime->renderer, 0);
    lm_renderer_present(&runtime->renderer);
    lm_shutdown_begin(&runtime->shutdown, runtime->board, runtime->slot, runtime->now_us);
    if (runtime->shutdown.kind == LM_SHUTDOWN_FACTORY_RESET &&
        !lm_lockers_erase(&runtime->lockers)) {
      lm_runtime_log(runtime, &(lm_message){"Factory Reset", "The lockers were not erased"});
    }
  }
  lm_shutdown_step(&runtime->shutdown, &runtime->board->system,
                   lm_logbook_is_drained(&runtime->logbook), runtime->now_us);
}

void lm_runtime_step(lm_runtime *runtime) {
  runtime->now_us = runtime->board->now_us(runtime->board->context);
  lm_logbook_update(&runtime->logbook, runtime->now_us);
  lm_navigation_update(runtime->navigation, &runtime->sensing, &runtime->logbook, runtime->now_us);
  lm_instruments_update(&runtime->instruments, lm_runtime_instrument_settings(runtime),
                        &runtime->logbook);
  if (lm_plugins_are_loading(&runtime->plugins)) {
    // Input and events wait until every plugin can hear them.
    lm_plugins_run_timers(&runtime->plugins, runtime->now_us);
  } else if (runtime->shutdown.kind == LM_SHUTDOWN_NONE) {
    run_plugins(runtime);
  }
  if (runtime->shutdown.kind != LM_SHUTDOWN_NONE) {
    lm_takeover_note_frame(runtime->takeover, runtime->renderer.is_rotated);
    shut_down(runtime);
    return;
  }
  // After the plugins, so that a download leaves room on the air for their notifications.
  lm_file_sender_step(&runtime->bluetooth.sender, &runtime->bluetooth.gatt);
  lm_bundle_sender_step(&runtime->bluetooth.install.sender);
  lm_stage_draw(&runtime->stage);
  lm_takeover_note_frame(runtime->takeover, runtime->renderer.is_rotated);
  lm_runtime_save(runtime, runtime->now_us);
  lm_runtime_load(runtime);
}
