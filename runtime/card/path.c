#include "card/path.h"

#include "board/card.h"

#include <string.h>

static char to_lower(char character) {
  return character >= 'A' && character <= 'Z' ? (char)(character - 'A' + 'a') : character;
}

static bool is_plain_part(const char *part, size_t length) {
  for (size_t i = 0; i < length; i++) {
    char lower = to_lower(part[i]);
    bool is_inside = i > 0 && i < length - 1;
    bool is_alphanumeric = (lower >= 'a' && lower <= 'z') || (lower >= '0' && lower <= '9');
    if (!is_alphanumeric && strchr(is_inside ? "_-(). " : "_-()", lower) == NULL) {
      return false;
    }
  }
  return length > 0 && length < LM_CARD_NAME_BYTES;
}

bool lm_path_is_name(const char *name) {
  return is_plain_part(name, strlen(name));
}

bool lm_path_is_allowed(const char *path) {
  size_t root_length = strlen(LM_LOGS_FOLDER);
  if (strlen(path) >= LM_CARD_PATH_BYTES || strncmp(path, LM_LOGS_FOLDER, root_length) != 0) {
    return false;
  }
  for (path += root_length; *path == '/';) {
    size_t length = strcspn(++path, "/");
    if (!is_plain_part(path, length)) {
      return false;
    }
    path += length;
  }
  return *path == '\0';
}

bool lm_path_equals(const char *a, const char *b) {
  while (*a != '\0' && to_lower(*a) == to_lower(*b)) {
    a++;
    b++;
  }
  return *a == *b;
}
