#include "sim/card.h"

#include "base/text.h"
#include "card/path.h"

#include <stdlib.h>
#include <string.h>

// In ASCII, and in the UTF-8 of Latin-1, a letter's cases differ in this bit.
enum {
  CASE_BIT = 'a' ^ 'A'
};

// FNV-1a, with these bits set in each byte.
static uint64_t key_of(const char *path, uint8_t ignored_bits) {
  uint64_t key = 0xCBF29CE484222325;
  for (; *path != '\0'; path++) {
    key = (key ^ ((uint8_t)*path | ignored_bits)) * 0x100000001B3;
  }
  return key;
}

static void parent_of(const char *path, char parent[LM_CARD_PATH_BYTES]) {
  size_t length = (size_t)(strrchr(path, '/') - path);
  memcpy(parent, path, length);
  parent[length] = '\0';
}

static void set_path(sim_file *file, const char *path) {
  char parent[LM_CARD_PATH_BYTES];
  LM_TEXT_JOIN(file->path, path);
  parent_of(file->path, parent);
  bool is_listed = !file->is_folder && strlen(file->path) - strlen(parent) <= LM_CARD_NAME_BYTES;
  file->path_key = key_of(file->path, CASE_BIT);
  file->folder_key = is_listed ? key_of(parent, 0) : 0;
}

sim_file *sim_card_find(const sim_card *card, const char *path) {
  uint64_t key = key_of(path, CASE_BIT);
  for (size_t i = 0; i < sim_card_file_count(card); i++) {
    sim_file *file = sim_card_file(card, i);
    if (file->path_key == key && lm_path_equals(file->path, path)) {
      return file;
    }
  }
  return NULL;
}

static sim_file *find_or_add(sim_card *card, const char *path, bool is_folder) {
  sim_file *file = sim_card_find(card, path);
  if (file == NULL) {
    sim_file *deleted = sim_card_find(card, "");
    file = deleted != NULL ? deleted : sim_buffer_extend(&card->files, sizeof *file);
    *file = (sim_file){.is_folder = is_folder};
    set_path(file, path);
  }
  return file;
}

void sim_card_put(sim_card *card, const char *path, lm_bytes content) {
  sim_file *file = find_or_add(card, path, false);
  file->content.size = 0;
  sim_buffer_append(&file->content, content.data, content.size);
  char folder[LM_CARD_PATH_BYTES];
  for (parent_of(file->path, folder); folder[0] != '\0'; *strrchr(folder, '/') = '\0') {
    find_or_add(card, folder, true);
  }
}

void sim_card_delete(sim_file *file) {
  free(file->content.data);
  *file = (sim_file){.path_key = key_of("", CASE_BIT)};
}

static uint64_t free_bytes_of(const sim_card *card) {
  uint64_t used = 0;
  for (size_t i = 0; i < sim_card_file_count(card); i++) {
    used += sim_card_file(card, i)->content.size;
  }
  return used < card->capacity_bytes ? card->capacity_bytes - used : 0;
}

static bool can_write(sim_card *card) {
  return card->is_mounted && sim_supply_write(card->supply, 1) > 0;
}

static lm_card_result mount(void *context) {
  sim_card *card = context;
  card->is_mounted = card->is_inserted && card->is_formatted;
  if (!card->is_inserted) {
    return LM_CARD_FAILED;
  }
  return card->is_formatted ? LM_CARD_OK : LM_CARD_UNFORMATTED;
}

static void unmount(void *context) {
  sim_card *card = context;
  card->is_mounted = false;
  memset(card->handles, 0, sizeof card->handles);
}

static lm_card_result format(void *context) {
  sim_card *card = context;
  if (!card->is_inserted || sim_supply_write(card->supply, 1) == 0) {
    return LM_CARD_FAILED;
  }
  for (size_t i = 0; i < sim_card_file_count(card); i++) {
    sim_card_delete(sim_card_file(card, i));
  }
  card->files.size = 0;
  card->is_formatted = true;
  return LM_CARD_OK;
}

static lm_card_result space(void *context, uint64_t *total_bytes, uint64_t *free_bytes) {
  sim_card *card = context;
  *total_bytes = card->capacity_bytes;
  *free_bytes = free_bytes_of(card);
  return card->is_mounted ? LM_CARD_OK : LM_CARD_FAILED;
}

// Whether something new may have this path.
static lm_card_result check_new(const sim_card *card, const char *path) {
  if (!card->is_mounted) {
    return LM_CARD_FAILED;
  }
  char parent[LM_CARD_PATH_BYTES];
  parent_of(path, parent);
  const sim_file *folder = sim_card_find(card, parent);
  if (parent[0] != '\0' && (folder == NULL || !folder->is_folder)) {
    return LM_CARD_NOT_FOUND;
  }
  return sim_card_find(card, path) == NULL ? LM_CARD_OK : LM_CARD_EXISTS;
}

static lm_card_result check_file(const sim_card *card, const char *path) {
  const sim_file *file = sim_card_find(card, path);
  if (!card->is_mounted) {
    return LM_CARD_FAILED;
  }
  return file == NULL || file->is_folder ? LM_CARD_NOT_FOUND : LM_CARD_OK;
}

static lm_card_result add(sim_card *card, const char *path, bool is_folder) {
  lm_card_result result = check_new(card, path);
  if (result != LM_CARD_OK) {
    return result;
  }
  if (!can_write(card)) {
    return LM_CARD_FAILED;
  }
  find_or_add(card, path, is_folder);
  return LM_CARD_OK;
}

static lm_card_result make_folder(void *context, const char *path) {
  return add(context, path, true);
}

static lm_card_result open_file(void *context, int handle, const char *path, uint32_t *size) {
  sim_card *card = context;
  lm_card_result result = check_file(card, path);
  if (card->handles[handle].is_open) {
    abort();
  }
  if (result == LM_CARD_OK) {
    const sim_file *file = sim_card_find(card, path);
    card->handles[handle].is_open = true;
    card->handles[handle].file = (size_t)(file - sim_card_file(card, 0));
    card->handles[handle].position = 0;
    *size = (uint32_t)file->content.size;
  }
  return result;
}

static lm_card_result create(void *context, int handle, const char *path) {
  lm_card_result result = add(context, path, false);
  return result == LM_CARD_OK ? open_file(context, handle, path, &(uint32_t){0}) : result;
}

static sim_buffer *content_of(sim_card *card, int handle) {
  if (!card->handles[handle].is_open) {
    abort();
  }
  return &sim_card_file(card, card->handles[handle].file)->content;
}

static lm_card_result reopen(void *context, int handle, const char *path, uint32_t size) {
  uint32_t old_size;
  lm_card_result result = open_file(context, handle, path, &old_size);
  if (result == LM_CARD_OK && size < old_size && can_write(context)) {
    content_of(context, handle)->size = size;
  }
  return result;
}

static lm_card_result append(void *context, int handle, lm_bytes bytes) {
  sim_card *card = context;
  if (!card->is_mounted) {
    return LM_CARD_FAILED;
  }
  uint64_t room = free_bytes_of(card);
  size_t size = sim_supply_write(card->supply, bytes.size < room ? bytes.size : (size_t)room);
  sim_buffer_append(content_of(card, handle), bytes.data, size);
  return bytes.size <= room ? LM_CARD_OK : LM_CARD_FULL;
}

static lm_card_result seek(void *context, int handle, uint32_t offset) {
  sim_card *card = context;
  card->handles[handle].position = offset;
  return card->is_mounted ? LM_CARD_OK : LM_CARD_FAILED;
}

static lm_card_result read_file(void *context, int handle, uint8_t *bytes, size_t size) {
  sim_card *card = context;
  const sim_buffer *content = content_of(card, handle);
  size_t *position = &card->handles[handle].position;
  if (!card->is_mounted || *position + size > content->size) {
    return LM_CARD_FAILED;
  }
  for (size_t i = 0; i < size; i++) {
    bytes[i] = content->data[(*position)++];
  }
  return LM_CARD_OK;
}

static void close_file(void *context, int handle) {
  sim_card *card = context;
  card->handles[handle].is_open = false;
}

static bool is_file_in(const sim_file *file, const char *folder) {
  if (file->folder_key == 0) {
    return false;
  }
  char parent[LM_CARD_PATH_BYTES];
  parent_of(file->path, parent);
  return lm_path_equals(parent, folder);
}

static lm_card_result list(void *context, const char *folder, uint32_t skip, lm_card_entry *entries,
                           size_t *count) {
  sim_card *card = context;
  size_t most = *count;
  *count = 0;
  if (!card->is_mounted) {
    return LM_CARD_FAILED;
  }
  uint64_t key = key_of(folder, 0);
  for (size_t i = 0, seen = 0; i < sim_card_file_count(card) && *count < most; i++) {
    const sim_file *file = sim_card_file(card, i);
    if ((file->folder_key == key || is_file_in(file, folder)) && seen++ >= skip) {
      LM_TEXT_JOIN(entries[*count].name, strrchr(file->path, '/') + 1);
      entries[(*count)++].size = (uint32_t)file->content.size;
    }
  }
  return sim_card_find(card, folder) != NULL ? LM_CARD_OK : LM_CARD_NOT_FOUND;
}

static lm_card_result rename_file(void *context, const char *path, const char *new_path) {
  lm_card_result result = check_file(context, path);
  result = result == LM_CARD_OK ? check_new(context, new_path) : result;
  if (result == LM_CARD_OK && can_write(context)) {
    set_path(sim_card_find(context, path), new_path);
  }
  return result;
}

static lm_card_result remove_file(void *context, const char *path) {
  lm_card_result result = check_file(context, path);
  if (result == LM_CARD_OK && can_write(context)) {
    sim_card_delete(sim_card_find(context, path));
  }
  return result;
}

lm_card sim_card_interface(sim_card *card, uint32_t max_file_bytes) {
  unmount(card);
  return (lm_card){
      .context = card,
      .max_file_bytes = max_file_bytes,
      .mount = mount,
      .unmount = unmount,
      .format = format,
      .space = space,
      .make_folder = make_folder,
      .create = create,
      .reopen = reopen,
      .append = append,
      .open = open_file,
      .seek = seek,
      .read = read_file,
      .close = close_file,
      .list = list,
      .rename = rename_file,
      .remove = remove_file,
  };
}
