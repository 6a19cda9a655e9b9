#include "sim/supply.h"

size_t sim_supply_write(sim_supply *supply, size_t size) {
  if (supply->has_failed) {
    return 0;
  }
  supply->has_failed = ++supply->writes == supply->cut_write;
  return supply->has_failed ? (size_t)(supply->written_part * (double)size + 0.5) : size;
}
