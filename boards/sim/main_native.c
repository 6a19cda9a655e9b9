// The simulator as a program: requests on stdin, replies on stdout, until stdin ends.
#include "sim/requests.h"

#include <stdio.h>
#include <stdlib.h>

static sim_board sim;
static sim_buffer data, reply;

int main(void) {
  sim_request request;
  while (fread(&request, sizeof request, 1, stdin) == 1) {
    data.size = 0;
    if (fread(sim_buffer_extend(&data, request.size), 1, request.size, stdin) != request.size) {
      return EXIT_FAILURE;
    }
    sim_handle(&sim, &request, data.data, &reply);
    if (fwrite(reply.data, 1, reply.size, stdout) != reply.size || fflush(stdout) != 0) {
      return EXIT_FAILURE;
    }
  }
  return EXIT_SUCCESS;
}
