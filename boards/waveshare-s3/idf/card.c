// The card, on one SDMMC data line. FatFs is called directly, as its results say more than errno.
// Only the storage task comes here.
#include "base/text.h"
#include "waveshare-s3/idf/parts.h"
#include "waveshare-s3/idf/pins.h"

#include <diskio_impl.h>
#include <diskio_sdmmc.h>
#include <driver/sdmmc_host.h>
#include <esp_log.h>
#include <ff.h>
#include <sdmmc_cmd.h>
#include <string.h>

enum {
  DRIVE = 0, // FatFs's default, so paths need no prefix.
  CLUSTER_BYTES = 32 * 1024,
};

static const char PART[] = "SD card";

static bool is_host_on, is_card_on;
static sdmmc_card_t card;
static FATFS volume;
static FIL files[LM_CARD_FILES];

static lm_card_result result_of(FRESULT result) {
  switch (result) {
    case FR_OK:
      return LM_CARD_OK;
    case FR_NO_FILE:
    case FR_NO_PATH:
    case FR_INVALID_NAME:
      return LM_CARD_NOT_FOUND;
    case FR_EXIST:
      return LM_CARD_EXISTS;
    case FR_DENIED: // No cluster or directory entry is free.
      return LM_CARD_FULL;
    case FR_NO_FILESYSTEM: // exFAT too, which ESP-IDF leaves out.
      return LM_CARD_UNFORMATTED;
    default:
      return LM_CARD_FAILED;
  }
}

static void unmount(void *context) {
  (void)context;
  if (is_card_on) {
    // It fails only for a drive that does not exist.
    (void)f_unmount("");
    ff_diskio_unregister(DRIVE);
  }
  if (is_host_on) {
    ws_check(PART, sdmmc_host_deinit());
  }
  memset(files, 0, sizeof files);
  is_host_on = is_card_on = false;
}

// The host is started anew each time, as a card must be greeted at a slow clock.
static bool greet_card(void) {
  unmount(NULL);
  sdmmc_host_t host = SDMMC_HOST_DEFAULT();
  sdmmc_slot_config_t slot = SDMMC_SLOT_CONFIG_DEFAULT();
  slot.width = 1;
  slot.clk = (gpio_num_t)PIN_SD_CLK;
  slot.cmd = (gpio_num_t)PIN_SD_CMD;
  slot.d0 = (gpio_num_t)PIN_SD_D0;
  slot.d1 = slot.d2 = slot.d3 = slot.d4 = slot.d5 = slot.d6 = slot.d7 = GPIO_NUM_NC;
  slot.flags = SDMMC_SLOT_FLAG_INTERNAL_PULLUP;
  is_host_on = ws_check(PART, sdmmc_host_init());
  if (!is_host_on || !ws_check(PART, sdmmc_host_init_slot(host.slot, &slot))) {
    return false;
  }
  is_card_on = sdmmc_card_init(&host, &card) == ESP_OK;
  if (is_card_on) {
    ff_diskio_register_sdmmc(DRIVE, &card);
  }
  return is_card_on;
}

static const char *mount_problem(lm_card_result result) {
  if (result == LM_CARD_OK) {
    return NULL;
  }
  if (result == LM_CARD_UNFORMATTED) {
    return "it has no FAT file system";
  }
  return is_card_on ? "it cannot be read" : "none answers";
}

static lm_card_result mount(void *context) {
  lm_card_result result = greet_card() ? result_of(f_mount(&volume, "", 1)) : LM_CARD_FAILED;
  ws_report(PART, mount_problem(result));
  if (result != LM_CARD_OK) {
    unmount(context);
  }
  return result;
}

static lm_card_result format(void *context) {
  const MKFS_PARM layout = {
      .fmt = FM_FAT | FM_FAT32,
      .n_fat = 2,
      .au_size = CLUSTER_BYTES,
      // In sectors. The driver suggests none, and clusters would straddle the card's pages.
      .align = CLUSTER_BYTES / FF_MAX_SS,
  };
  // No file is open, so their memory serves as the work area.
  bool is_made = greet_card() && f_mkfs("", &layout, files, sizeof files) == FR_OK;
  unmount(context);
  return is_made ? LM_CARD_OK : LM_CARD_FAILED;
}

static lm_card_result space(void *context, uint64_t *total_bytes, uint64_t *free_bytes) {
  (void)context;
  DWORD free_clusters;
  FATFS *same_volume;
  if (!is_card_on || sdmmc_get_status(&card) != ESP_OK ||
      f_getfree("", &free_clusters, &same_volume) != FR_OK) {
    return LM_CARD_FAILED;
  }
  ws_dates_mend_folders();
  uint64_t cluster_bytes = (uint64_t)volume.csize * (uint64_t)card.csd.sector_size;
  // The first two entries of a FAT stand for no cluster.
  *total_bytes = (volume.n_fatent - 2) * cluster_bytes;
  *free_bytes = free_clusters * cluster_bytes;
  return LM_CARD_OK;
}

static lm_card_result make_folder(void *context, const char *path) {
  (void)context;
  FRESULT result = f_mkdir(path);
  if (result == FR_OK) {
    ws_dates_note_folder(path);
  }
  return result_of(result);
}

static lm_card_result create(void *context, int file, const char *path) {
  (void)context;
  return result_of(f_open(&files[file], path, FA_WRITE | FA_CREATE_NEW));
}

static lm_card_result reopen(void *context, int file, const char *path, uint32_t size) {
  (void)context;
  FRESULT result = f_open(&files[file], path, FA_WRITE | FA_OPEN_EXISTING);
  result = result == FR_OK ? f_lseek(&files[file], size) : result;
  result = result == FR_OK ? f_truncate(&files[file]) : result;
  return result_of(result == FR_OK ? f_sync(&files[file]) : result);
}

static lm_card_result append(void *context, int file, lm_bytes bytes) {
  (void)context;
  UINT written;
  FRESULT result = f_write(&files[file], bytes.data, bytes.size, &written);
  result = result == FR_OK ? f_sync(&files[file]) : result;
  return result == FR_OK && written < bytes.size ? LM_CARD_FULL : result_of(result);
}

static lm_card_result open_file(void *context, int file, const char *path, uint32_t *size) {
  (void)context;
  FRESULT result = f_open(&files[file], path, FA_READ);
  *size = result == FR_OK ? f_size(&files[file]) : 0;
  return result_of(result);
}

static lm_card_result seek(void *context, int file, uint32_t offset) {
  (void)context;
  return result_of(f_lseek(&files[file], offset));
}

static lm_card_result read_file(void *context, int file, uint8_t *bytes, size_t size) {
  (void)context;
  UINT got;
  bool is_read = f_read(&files[file], bytes, size, &got) == FR_OK && got == size;
  return is_read ? LM_CARD_OK : LM_CARD_FAILED;
}

static void close_file(void *context, int file) {
  (void)context;
  // Every append was synced, so a failure loses nothing, and the next call will meet it too.
  (void)f_close(&files[file]);
}

static lm_card_result list(void *context, const char *folder, uint32_t skip, lm_card_entry *entries,
                           size_t *count) {
  (void)context;
  size_t capacity = *count;
  *count = 0;
  FF_DIR directory;
  FRESULT result = f_opendir(&directory, folder);
  if (result != FR_OK) {
    return result_of(result);
  }
  FILINFO found;
  while (*count < capacity && (result = f_readdir(&directory, &found)) == FR_OK &&
         found.fname[0] != '\0') {
    if ((found.fattrib & AM_DIR) != 0 || strlen(found.fname) >= LM_CARD_NAME_BYTES) {
      continue;
    }
    if (skip > 0) {
      skip--;
      continue;
    }
    lm_card_entry *entry = &entries[(*count)++];
    LM_TEXT_JOIN(entry->name, found.fname);
    entry->size = found.fsize;
  }
  FRESULT closing = f_closedir(&directory);
  return result_of(result == FR_OK ? closing : result);
}

// FatFs takes folders too, and would move one into itself, out of reach with all that it holds.
static FRESULT find_file(const char *path) {
  FILINFO found;
  FRESULT result = f_stat(path, &found);
  return result == FR_OK && (found.fattrib & AM_DIR) != 0 ? FR_NO_FILE : result;
}

static lm_card_result rename_file(void *context, const char *path, const char *new_path) {
  (void)context;
  FRESULT result = find_file(path);
  return result_of(result == FR_OK ? f_rename(path, new_path) : result);
}

static lm_card_result remove_file(void *context, const char *path) {
  (void)context;
  FRESULT result = find_file(path);
  result = result == FR_OK ? f_unlink(path) : result;
  // Deleting needs no room, so here a denial is for a protected file.
  return result == FR_DENIED ? LM_CARD_READ_ONLY : result_of(result);
}

lm_card ws_card(void) {
  // A card that finds D3 low when it is greeted switches to SPI.
  ws_gpio_output(PIN_SD_D3, true);
  // An empty slot is tried again and again, and is no error.
  static const char *const LOUD[] = {"sdmmc_common", "sdmmc_sd", "sdmmc_init", "sdmmc_req"};
  for (size_t i = 0; i < LM_COUNT(LOUD); i++) {
    esp_log_level_set(LOUD[i], ESP_LOG_NONE);
  }
  return (lm_card){
      .max_file_bytes = UINT32_MAX,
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
