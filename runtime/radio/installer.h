// Takes a bundle over Bluetooth into the spare slot. It is C, so that it works with no plugins.
// docs/bluetooth.md has the packets.
//
// The bundle's first four bytes are written last, once it has been checked and the rider has
// agreed. Until then the slot counts as empty, so no power cut can leave a bundle that was not
// agreed to.
#pragma once

#include "app/input.h"
#include "host/plugins.h"

typedef struct {
  int characteristic; // -1 if it is not offered.
  lm_install_state state;
  bool is_state_told; // To the client.
  uint32_t size, received;
  uint64_t deadline_us; // For the rider's answer, and then for the restart.
} lm_installer;

// Once the plugins have started. It is offered if they use the radio, or if there are none.
void lm_installer_start(lm_runtime *runtime);

// Answer the client's request.
void lm_installer_read(lm_runtime *runtime);
void lm_installer_write(lm_runtime *runtime, lm_bytes packet);

// Gives up an install that the rider has not agreed to.
void lm_installer_abandon(lm_installer *installer);

// True if the rider was being asked, and the gesture was taken.
bool lm_installer_take_gesture(lm_runtime *runtime, const lm_gesture *gesture);

void lm_installer_step(lm_runtime *runtime);
