// Special registers, the ways back from exceptions, and waiting.
#include "cpu/instruction.h"
#include "cpu/windows.h"

enum {
  DEBUG_LEVEL = 6,
  DEBUGCAUSE_BREAK = BIT(3),
};

// For after whatever may have unmasked one.
static inline void heed_interrupts(cpu *core) {
  if (cpu_due_level(core) != 0) {
    core->deadline = 0;
  }
}

static uint32_t read_special(const cpu *core, const op *self) {
  switch (self->value) {
    case SR_CCOUNT:
      return cpu_cycle_count(core, op_time(core, self));
    case SR_INTERRUPT:
      return cpu_pending_interrupts(core);
    default:
      return core->special[self->value];
  }
}

static void write_special(cpu *core, const op *self, uint32_t value) {
  uint32_t *special = &core->special[self->value];
  switch (self->value) {
    case SR_CCOUNT:
      *special = value;
      core->counted_from = op_time(core, self);
      break;
    case SR_INTERRUPT:
      cpu_set_interrupts(core, value);
      break;
    case SR_INTCLEAR:
      cpu_clear_interrupts(core, value);
      break;
    case SR_SAR:
      *special = bits(value, 0, 6);
      break;
    case SR_WINDOWBASE:
      window_move_to(core, value);
      break;
    case SR_WINDOWSTART:
    case SR_BR:
      *special = bits(value, 0, 16);
      break;
    case SR_PRID:
    case SR_CONFIGID0:
    case SR_CONFIGID1:
      break;
    default:
      *special = value;
  }
  cpu_review_lacks(core);
  heed_interrupts(core);
}

SIMPLE_OP(rsr, AT = read_special(core, self))
SIMPLE_OP(rsr_plain, AT = core->special[self->value])
SIMPLE_OP(wsr, write_special(core, self, AT))
SIMPLE_OP(wsr_plain, core->special[self->value] = AT)
SIMPLE_OP(rur, AR = core->user[self->s << 4 | self->t])
SIMPLE_OP(wur, core->user[self->value] = AT)
SIMPLE_OP(read_nothing, AT = 0)
SIMPLE_OP(nop, )

OP(xsr) {
  uint32_t value = AT;
  AT = read_special(core, self);
  write_special(core, self, value);
  return GO_ON;
}

static inline void set_level(cpu *core, uint32_t level) {
  core->special[SR_PS] = (core->special[SR_PS] & ~PS_INTLEVEL) | level;
}

OP(rsil) {
  AT = core->special[SR_PS];
  set_level(core, self->s);
  heed_interrupts(core);
  return GO_ON;
}

OP(waiti) {
  set_level(core, self->s);
  core->is_waiting = cpu_due_level(core) == 0;
  core->deadline = 0;
  return GO_ON;
}

static inline block *resume(cpu *core, op *self, uint32_t ps, uint32_t pc) {
  core->special[SR_PS] = ps;
  cpu_review_lacks(core);
  heed_interrupts(core);
  return op_jump(core, self, pc);
}

OP(rfe) {
  return resume(core, self, core->special[SR_PS] & ~PS_EXCM, core->special[SR_EPC + 1]);
}

OP(rfde) {
  return op_jump(core, self, core->special[SR_DEPC]);
}

OP(rfi) {
  return resume(core, self, core->special[SR_EPS + self->s], core->special[SR_EPC + self->s]);
}

static inline block *resume_window(cpu *core, op *self, uint32_t *a, bool is_frame_loaded) {
  uint32_t *special = core->special;
  uint32_t frame = BIT(special[SR_WINDOWBASE]);
  special[SR_WINDOWSTART] = with_bits(special[SR_WINDOWSTART], frame, is_frame_loaded);
  window_move_to(core, bits(special[SR_PS], PS_OWB_SHIFT, 4));
  return op_rfe(core, self, a);
}

OP(rfwo) {
  return resume_window(core, self, a, false);
}

OP(rfwu) {
  return resume_window(core, self, a, true);
}

OP(syscall) {
  return op_raise(core, self, CAUSE_SYSCALL);
}

OP(breakpoint) {
  op_leave(core, self, JUMP_CYCLES);
  core->pc = self->pc;
  core->special[SR_DEBUGCAUSE] = DEBUGCAUSE_BREAK;
  cpu_raise_at_level(core, DEBUG_LEVEL);
  return blocks_find(core, core->pc);
}

OPERANDS(numbered) {
  self->value = bits(word, 8, 8);
}

const instruction SYSTEM_INSTRUCTIONS[] = {
    {"03EA.0", op_rsr, T, numbered}, // CCOUNT
    {"03E2.0", op_rsr, T, numbered}, // INTERRUPT
    // A window's overflow overwrites EPC1, so one that a later instruction causes must come later.
    {"03B1.0", op_rsr_plain, T | ENDS_BLOCK, numbered},
    {"03...0", op_rsr_plain, T, numbered},
    {"130C.0", op_wsr_plain, T, numbered}, // SCOMPARE1, which every lock writes.
    {"13...0", op_wsr, T | ENDS_BLOCK, numbered},
    {"61...0", op_xsr, T | ENDS_BLOCK, numbered},
    {"E3...0", op_rur, R, NULL},
    {"F3...0", op_wur, T, numbered},
    {"006..0", op_rsil, T | ENDS_BLOCK, NULL},
    {"007.00", op_waiti, ENDS_BLOCK, NULL},

    {"003000", op_rfe, LEAVES, NULL},
    {"003200", op_rfde, LEAVES, NULL},
    {"003400", op_rfwo, LEAVES, NULL},
    {"003500", op_rfwu, LEAVES, NULL},
    {"003.10", op_rfi, LEAVES, NULL},
    {"005000", op_syscall, LEAVES, NULL},
    {"004..0", op_breakpoint, LEAVES, NULL},
    {"F.2D", op_breakpoint, LEAVES, NULL},

    {"F03D", op_nop, 0, NULL},
    {"0020.0", op_nop, 0, NULL},              // NOP, and the barriers such as MEMW
    {"406..0", op_read_nothing, S | T, NULL}, // RER, by which it looks for a debugger
    {"407..0", op_nop, S | T, NULL},          // WER
    // The regions' protection is left out.
    {"50[1]..0", op_read_nothing, S | T, NULL},
    {"50[3]..0", op_read_nothing, S | T, NULL},
    {"50...0", op_nop, S, NULL},
    {0},
};
