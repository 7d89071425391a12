/** The C++ main function for a bench that has none. Verilator's own writes neither waveforms nor coverage. */

export const COVERAGE_FILE = 'outputs/coverage.dat';

export function mainProgram(model: string): string {
  return `#include <cstring>
#include <string>
#include "verilated.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif
#include "${model}.h"

int main(int argc, char** argv) {
  VerilatedContext context;
  context.commandArgs(argc, argv);
  // An error then ends the loop below, so that the waveform is complete.
  context.fatalOnError(false);
  context.traceEverOn(true);
  ${model} model{&context};
#if VM_TRACE
  VerilatedVcdC waves;
  const std::string request = context.commandArgsPlusMatch("sc_waves=");
  if (!request.empty()) {
    model.trace(&waves, 99);
    waves.open(request.c_str() + std::strlen("+sc_waves="));
  }
#endif
  while (!context.gotFinish()) {
    model.eval();
#if VM_TRACE
    if (waves.isOpen()) waves.dump(context.time());
#endif
    if (!model.eventsPending()) break;
    if (!context.gotFinish()) context.time(model.nextTimeSlot());
  }
  model.final();
#if VM_TRACE
  waves.close();
#endif
#if VM_COVERAGE
  context.coveragep()->write("${COVERAGE_FILE}");
#endif
  return context.gotError() ? 1 : 0;
}
`;
}
