/** Which tools the FPGA flow takes for a part. */
import t from 'tap';
import { Project } from '../support/project.js';

t.test('the name or the description of a part chooses the tools', async (t) => {
  const project = new Project(t, {
    'top.v': 'module top;\nendmodule\n',
    'part.xml': '',
    'project.sc.yaml': `
      design: top
      use: [flows/fpgaflow]
      input: [top.v]
      jobs:
        named: {fpga: {partname: xczu3eg-sbva484-1-e}}
        vendor: {fpga: {partname: k26, k26: {vendor: xilinx}}}
        described: {fpga: {partname: xc7.open, xc7.open: {vendor: xilinx, file: {archfile: part.xml}}}}
        family: {fpga: {partname: xcube, xcube: {var: {family: ice40}}}}
      `,
  });
  const toolsOf = ({ flowgraph }) =>
    Object.entries(flowgraph.fpgaflow).map(([step, nodes]) => `${step} ${nodes[0].tool}`);
  const vivado = ['syn vivado', 'place vivado', 'route vivado', 'bitstream vivado'];
  t.strictSame(Object.fromEntries(Object.entries(project.compile()).map(([job, tree]) => [job, toolsOf(tree)])), {
    named: vivado,
    vendor: vivado,
    described: ['import yosys', 'syn yosys', 'place vpr', 'route vpr', 'bitstream genfasm'],
    family: ['import yosys', 'syn yosys', 'apr nextpnr', 'bitstream icepack'],
  });
  t.match(project.sc('compile', '--job', 'named', '--set', 'fpga.partname=7a35t'), {
    status: 2,
    stderr: 'unknown FPGA part "7a35t"',
  });
});
