#include "gfx/renderer.h"

#include "base/maths.h"
#include "gfx/compare.h"
#include "gfx/raster.h"

void lm_renderer_init(lm_renderer *renderer, const lm_panel *panel) {
  renderer->panel = panel;
  renderer->stencils = NULL;
  renderer->shown = 0;
  renderer->is_stale = true;
  renderer->is_rotated = false;
  lm_scene_begin(&renderer->scenes[0], panel->diameter, 0);
  renderer->scenes[0].serial = 1;
  lm_pen_init(&renderer->pen);
}

void lm_renderer_keep_glyphs(lm_renderer *renderer, lm_arena *memory) {
  renderer->stencils = lm_arena_take(memory, sizeof(lm_stencils));
  if (renderer->stencils != NULL) {
    lm_stencils_clear(renderer->stencils);
  }
}

lm_scene *lm_renderer_begin(lm_renderer *renderer, lm_color background) {
  lm_scene *scene = &renderer->scenes[!renderer->shown];
  lm_scene_begin(scene, renderer->panel->diameter, background);
  scene->serial = lm_renderer_shown(renderer)->serial + 1;
  return scene;
}

const lm_scene *lm_renderer_shown(const lm_renderer *renderer) {
  return &renderer->scenes[renderer->shown];
}

void lm_renderer_invalidate(lm_renderer *renderer) {
  renderer->is_stale = true;
}

void lm_renderer_set_rotated(lm_renderer *renderer, bool is_rotated) {
  renderer->is_stale |= renderer->is_rotated != is_rotated;
  renderer->is_rotated = is_rotated;
}

// Drops the columns that lie behind the bezel in all of the rectangle's rows.
static lm_rect clip_to_circle(lm_rect rect, int diameter) {
  int radius = diameter / 2;
  int nearest_y = lm_max(lm_max(rect.top - radius, radius - rect.bottom), 0);
  int half_chord = (int)lm_sqrtf((float)(radius * radius - nearest_y * nearest_y)) + 1;
  int margin = lm_max(radius - half_chord, 0) & ~1;
  return lm_rect_intersection(rect, lm_rect_of(margin, 0, diameter - margin, diameter));
}

static void send_rect(lm_renderer *renderer, lm_rect rect) {
  const lm_panel *panel = renderer->panel;
  int rows = lm_min(LM_BAND_PIXELS / lm_rect_width(rect), LM_BAND_MAX_ROWS) & ~1;
  int bands = (rect.bottom - rect.top + rows - 1) / rows;
  for (int i = 0; i < bands; i++) {
    int top = rect.top + rows * (renderer->is_rotated ? bands - 1 - i : i);
    lm_rect strip = lm_rect_of(rect.left, top, rect.right, lm_min(top + rows, rect.bottom));
    lm_band band = {.rect = clip_to_circle(strip, panel->diameter)};
    if (lm_rect_is_empty(band.rect)) {
      continue;
    }
    band.pixels = panel->borrow_band(panel->context);
    lm_raster_draw_band(&renderer->pen, renderer->stencils, lm_renderer_shown(renderer), band);
    if (renderer->is_rotated) {
      lm_band_rotate(&band, panel->diameter);
    }
    panel->send_band(panel->context, band);
  }
}

// Lower for a rectangle that the panel's scan reaches sooner.
static int scan_order(const lm_renderer *renderer, lm_rect rect) {
  return renderer->is_rotated ? -rect.bottom : rect.top;
}

static void send_damage(lm_renderer *renderer, lm_damage *damage) {
  while (damage->count > 0) {
    lm_rect *first = &damage->rects[0];
    for (int i = 1; i < damage->count; i++) {
      if (scan_order(renderer, damage->rects[i]) < scan_order(renderer, *first)) {
        first = &damage->rects[i];
      }
    }
    send_rect(renderer, *first);
    *first = damage->rects[--damage->count];
  }
}

void lm_renderer_present(lm_renderer *renderer) {
  const lm_panel *panel = renderer->panel;
  const lm_scene *before = lm_renderer_shown(renderer);
  renderer->shown = !renderer->shown;

  lm_damage damage;
  lm_damage_begin(&damage, panel->diameter);
  if (!renderer->is_stale) {
    lm_compare_scenes(before, lm_renderer_shown(renderer), &damage);
  }
  bool is_intact = panel->claim == NULL ||
                   panel->claim(panel->context, renderer, renderer->is_stale || damage.count > 0);
  if (renderer->is_stale || !is_intact) {
    lm_damage_begin(&damage, panel->diameter);
    lm_damage_add(&damage, damage.screen);
  }
  renderer->is_stale = false;
  send_damage(renderer, &damage);
  if (panel->release != NULL) {
    panel->release(panel->context);
  }
}
