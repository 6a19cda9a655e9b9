// The receiver has three addresses. A request goes to the first: a word that says what is wanted,
// and a length. 10 ms later, the answer is read from the second, or a command written to the third.
#include "drivers/lc76g.h"

#include <string.h>

enum {
  REQUEST_ADDRESS = 0x50,
  READ_ADDRESS = 0x54,
  WRITE_ADDRESS = 0x58,
  WORD_BYTES = 4,
  BUFFER_BYTES = 4096,

  // The longest read that costs the IMU no sample, if the next one is read briefly. One in every
  // 22 ms carries 1.3 kB a second.
  PIECE_BYTES = 29,
  // More than this at once cannot be read in such pieces before the next second's comes.
  SECOND_BYTES = 1200,
  // Text that was waiting seems later than it is, and a lap that it began would be short. So a
  // driver that has not found the buffer empty for some rounds catches up by this much in each.
  ROUNDS_BEFORE_BEHIND = 3,
  CATCH_UP_BYTES = 200,
  // Twice the most that it sends in a second at 1 Hz.
  FLOOD_BYTES = 3000,

  PAUSE_US = 10000,
  RETRY_US = 250000,
  RESET_US = 20000,
  BOOT_US = 1000000,
  SILENCE_US = 5000000, // It talks every second, with or without a fix.
  TRIES = 3, // Of each step. It is reported to refuse one after traffic for another chip.
  FAILURES_BEFORE_RESET = 4,
  FAILURES_BEFORE_ABSENT = FAILURES_BEFORE_RESET + 2,
  // A receiver that stays stuck is left alone for longer, as each reset costs it its fix.
  FAILURES_BETWEEN_RESETS = 40,
};

static const uint32_t ASK_UNREAD = 0xAA510008;
static const uint32_t ASK_TEXT = 0xAA512000;
static const uint32_t ASK_ROOM = 0xAA510004;
static const uint32_t OFFER_COMMAND = 0xAA531000;

// The sentences go before the rate rises, as all of them at 10 Hz would be 11.6 kB a second. Some
// firmware ignores commands over I2C, so nothing relies on them, and none is saved in the receiver.
static const char *const COMMANDS[] = {
    "$PAIR062,3,0*3D\r\n",  // No GSV,
    "$PAIR062,2,0*3C\r\n",  // GSA,
    "$PAIR062,1,0*3F\r\n",  // GLL
    "$PAIR062,5,0*3B\r\n",  // or VTG.
    "$PAIR062,0,10*0F\r\n", // GGA with every tenth fix.
    "$PAIR050,100*22\r\n",  // A fix every 100 ms.
};
static const char SLOW_DOWN[] = "$PAIR050,1000*12\r\n"; // In the last one's place, after a flood.

typedef enum {
  NUDGE_REQUEST, // A lone byte to each address ends any exchange that was left half done.
  NUDGE_READ,
  NUDGE_WRITE,
  HOLD_RESET,
  RELEASE_RESET,
  REQUEST_ROOM,
  READ_ROOM,
  REQUEST_COMMAND,
  WRITE_COMMAND,
  REQUEST_UNREAD,
  READ_UNREAD,
  REQUEST_TEXT,
  READ_TEXT,
} step;

static void go_to(lm_lc76g *receiver, step next, uint32_t pause_us) {
  receiver->tries = next == receiver->next_step ? receiver->tries : 0;
  receiver->next_step = (uint8_t)next;
  receiver->due_us = lm_now_us(receiver->timer) + pause_us;
}

static void fail(lm_lc76g *receiver) {
  step failed = (step)receiver->next_step;
  if (failed >= REQUEST_ROOM && ++receiver->tries < TRIES) {
    go_to(receiver, failed, PAUSE_US);
    return;
  }
  // One that takes no commands may still talk.
  if (failed >= REQUEST_ROOM && failed <= WRITE_COMMAND) {
    receiver->next_command = LM_COUNT(COMMANDS);
  }
  if (++receiver->failures == FAILURES_BEFORE_RESET + FAILURES_BETWEEN_RESETS) {
    receiver->failures = FAILURES_BEFORE_RESET;
  }
  if (receiver->failures == FAILURES_BEFORE_RESET) {
    go_to(receiver, HOLD_RESET, PAUSE_US);
  } else if (receiver->failures == FAILURES_BEFORE_ABSENT && receiver->health == LM_LC76G_SOUGHT) {
    receiver->health = LM_LC76G_ABSENT;
    receiver->due_us = UINT64_MAX;
  } else {
    go_to(receiver, NUDGE_REQUEST, receiver->failures == 1 ? PAUSE_US : RETRY_US);
  }
}

static void go_on_if(lm_lc76g *receiver, bool has_worked, step next) {
  if (has_worked) {
    go_to(receiver, next, PAUSE_US);
  } else {
    fail(receiver);
  }
}

static bool put(const lm_lc76g *receiver, uint8_t address, const void *data, size_t size) {
  return receiver->bus->transfer(receiver->bus->context, address, (lm_bytes){data, size}, NULL, 0);
}

static bool get(const lm_lc76g *receiver, uint8_t *data, size_t size) {
  return receiver->bus->transfer(receiver->bus->context, READ_ADDRESS, (lm_bytes){0}, data, size);
}

static bool request(const lm_lc76g *receiver, uint32_t what, size_t size) {
  uint8_t words[2 * WORD_BYTES];
  lm_write_u32(words, what);
  lm_write_u32(words + WORD_BYTES, (uint32_t)size);
  return put(receiver, REQUEST_ADDRESS, words, sizeof words);
}

// False, too, for the nonsense that a confused receiver gives.
static bool get_length(const lm_lc76g *receiver, uint16_t *length) {
  uint8_t word[WORD_BYTES];
  bool is_sound = get(receiver, word, sizeof word) && lm_read_u32(word) <= BUFFER_BYTES;
  *length = is_sound ? lm_read_u16(word) : 0;
  return is_sound;
}

static void nudge(lm_lc76g *receiver, uint8_t address) {
  if (put(receiver, address, &(uint8_t){0}, 1) && receiver->health == LM_LC76G_SOUGHT) {
    receiver->health = LM_LC76G_WORKING;
    receiver->heard_us = lm_now_us(receiver->timer);
  }
}

// Commands wait for its first text, which shows that it has finished starting.
static step step_after_text(const lm_lc76g *receiver) {
  return receiver->next_command < LM_COUNT(COMMANDS) ? REQUEST_ROOM : REQUEST_UNREAD;
}

static const char *command(const lm_lc76g *receiver) {
  bool is_last = receiver->next_command == LM_COUNT(COMMANDS) - 1;
  return is_last && receiver->is_flooding ? SLOW_DOWN : COMMANDS[receiver->next_command];
}

static bool is_behind(const lm_lc76g *receiver) {
  return receiver->busy_rounds > ROUNDS_BEFORE_BEHIND;
}

static void read_unread(lm_lc76g *receiver) {
  uint64_t now_us = lm_now_us(receiver->timer);
  bool is_sound = get_length(receiver, &receiver->unread_bytes);
  if (receiver->unread_bytes == 0) {
    receiver->busy_rounds = 0;
    go_on_if(receiver, is_sound && now_us < receiver->heard_us + SILENCE_US, REQUEST_UNREAD);
    return;
  }
  // What piled up while nobody was reading is no flood.
  if (receiver->unread_bytes > FLOOD_BYTES && receiver->failures == 0 &&
      receiver->piece_bytes > 0 && !receiver->is_flooding) {
    receiver->is_flooding = true;
    receiver->next_command = 0;
  }
  receiver->busy_rounds += !is_behind(receiver);
  receiver->heard_us = now_us;
  go_to(receiver, REQUEST_TEXT, PAUSE_US);
}

static void request_text(lm_lc76g *receiver) {
  int unread = receiver->unread_bytes;
  int excess = unread - SECOND_BYTES + (is_behind(receiver) ? CATCH_UP_BYTES : 0);
  int wanted = PIECE_BYTES + (excess > 0 ? excess : 0);
  wanted = wanted < LM_LC76G_LONGEST_READ ? wanted : LM_LC76G_LONGEST_READ;
  receiver->piece_bytes = (uint16_t)(wanted < unread ? wanted : unread);
  go_on_if(receiver, request(receiver, ASK_TEXT, receiver->piece_bytes), READ_TEXT);
}

static size_t read_text(lm_lc76g *receiver, uint8_t *text) {
  if (!get(receiver, text, receiver->piece_bytes)) {
    fail(receiver);
    return 0;
  }
  receiver->health = LM_LC76G_WORKING;
  receiver->failures = 0;
  receiver->unread_bytes -= receiver->piece_bytes;
  go_to(receiver, receiver->unread_bytes > 0 ? REQUEST_TEXT : step_after_text(receiver), PAUSE_US);
  return receiver->piece_bytes;
}

static void release_reset(lm_lc76g *receiver) {
  receiver->reset.set(receiver->reset.context, true);
  receiver->health = lm_lc76g_is_present(receiver) ? LM_LC76G_STUCK : receiver->health;
  receiver->next_command = 0;
  go_to(receiver, NUDGE_REQUEST, BOOT_US);
  receiver->heard_us = receiver->due_us;
}

size_t lm_lc76g_step(lm_lc76g *receiver, uint8_t text[LM_LC76G_LONGEST_READ]) {
  uint16_t room;
  bool is_written;
  switch ((step)receiver->next_step) {
    case NUDGE_REQUEST:
      nudge(receiver, REQUEST_ADDRESS);
      go_to(receiver, NUDGE_READ, PAUSE_US);
      break;
    case NUDGE_READ:
      nudge(receiver, READ_ADDRESS);
      go_to(receiver, NUDGE_WRITE, PAUSE_US);
      break;
    case NUDGE_WRITE:
      nudge(receiver, WRITE_ADDRESS);
      go_on_if(receiver, lm_lc76g_is_present(receiver), REQUEST_UNREAD);
      break;
    case HOLD_RESET:
      receiver->reset.set(receiver->reset.context, false);
      go_to(receiver, RELEASE_RESET, RESET_US);
      break;
    case RELEASE_RESET:
      release_reset(receiver);
      break;
    case REQUEST_ROOM:
      go_on_if(receiver, request(receiver, ASK_ROOM, WORD_BYTES), READ_ROOM);
      break;
    case READ_ROOM:
      go_on_if(receiver, get_length(receiver, &room) && room >= strlen(command(receiver)),
               REQUEST_COMMAND);
      break;
    case REQUEST_COMMAND:
      go_on_if(receiver, request(receiver, OFFER_COMMAND, strlen(command(receiver))),
               WRITE_COMMAND);
      break;
    case WRITE_COMMAND:
      is_written = put(receiver, WRITE_ADDRESS, command(receiver), strlen(command(receiver)));
      receiver->next_command += is_written;
      go_on_if(receiver, is_written, step_after_text(receiver));
      break;
    case REQUEST_UNREAD:
      go_on_if(receiver, request(receiver, ASK_UNREAD, WORD_BYTES), READ_UNREAD);
      break;
    case READ_UNREAD:
      read_unread(receiver);
      break;
    case REQUEST_TEXT:
      request_text(receiver);
      break;
    case READ_TEXT:
      return read_text(receiver, text);
  }
  return 0;
}
