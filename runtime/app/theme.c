#include "app/theme.h"

#include "base/text.h"

static lm_bytes chosen_colors(lm_bundle bundle, const lm_settings *settings) {
  lm_bytes colors = {0};
  lm_bundle_theme candidate;
  while (lm_bundle_next_theme(&bundle, &candidate)) {
    if (colors.data == NULL || lm_settings_names(settings, LM_DEVICE_SETTING_THEME, candidate.id)) {
      colors = candidate.colors;
    }
  }
  return colors;
}

void lm_theme_load(lm_theme *theme, lm_bundle bundle, const lm_settings *settings) {
  static const uint32_t DEFAULTS[LM_ROLE_COUNT] = LM_ROLE_DEFAULTS;
  lm_bytes colors = chosen_colors(bundle, settings);
  for (size_t role = 0; role < LM_ROLE_COUNT; role++) {
    // An older bundle has fewer roles.
    bool is_given = 4 * role < colors.size;
    uint32_t rgb = is_given ? lm_read_u32(colors.data + 4 * role) : DEFAULTS[role];
    theme->colors[role] = lm_color_from_rgb(rgb);
  }
}

bool lm_theme_resolve(const lm_theme *theme, const char *name, lm_color *color) {
  static const char *const ROLES[] = LM_ROLE_NAMES;
  int role = lm_text_index(name, ROLES, LM_ROLE_COUNT);
  if (role < 0) {
    return lm_color_parse(name, color);
  }
  *color = theme->colors[role];
  return true;
}
