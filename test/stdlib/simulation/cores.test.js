/** Two public cores with their own benches, unchanged. */
import t from 'tap';
import { needs, pythonPackage } from '../../support/needs.js';
import { Project } from '../../support/project.js';

t.test("PicoRV32's testbench_ez.v on Icarus", needs('iverilog', 'python:pythondata_cpu_picorv32'), async (t) => {
  const project = new Project(
    t,
    `
    design: testbench
    use: [flows/dvflow]
    input: [$CORE/testbench_ez.v, $CORE/picorv32.v]
    `,
  );
  const { ok, stderr } = project.build({ env: { CORE: `${pythonPackage('pythondata_cpu_picorv32')}/verilog` } });
  t.ok(ok, stderr);
  const writes = project.read('build/testbench/job0/sim/0/sim.log').match(/(?<=^write {2}0x000003fc: )0x\w+/gm);
  t.same(
    writes.map(Number),
    Array.from({ length: 45 }, (_, count) => count),
    'its program counts up in memory',
  );
});

t.test("SERV's C++ bench boots Zephyr", needs('verilator', 'g++', 'python:pythondata_cpu_serv'), async (t) => {
  const core = `${pythonPackage('pythondata_cpu_serv')}/verilog`;
  const project = new Project(
    t,
    `
    design: servant_sim
    use: [flows/dvflow]
    input: [$CORE/bench/servant_sim.v, $CORE/bench/servant_tb.cpp]
    option: {ydir: [$CORE/rtl, $CORE/servant], file: {firmware: [$CORE/sw/zephyr_hello.hex]}}
    flowgraph:
      dvflow:
        compile: {with: {optimize: 0}}
        sim:
          with:
            plusargs: [+firmware=zephyr_hello.hex, +uart_baudrate=57600, +timeout=30000000]
            expect: [Hello World]
    `,
  );
  const { ok, stderr } = project.build({ env: { CORE: core } });
  t.ok(ok, stderr);
  t.match(project.read('build/servant_sim/job0/sim/0/sim.log'), /Booting Zephyr[^]*Hello World/);
});
