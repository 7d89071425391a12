import t from 'tap';
import { Project } from '../support/project.js';

t.test("a job's tree holds the standard parts and tools that it uses or changes, and no others", async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      use: [targets/fpgaflow_demo]
      input: d.v
      fpga: {partname: ice40up5k-sg48}
      tool: {iceprog: {vendor: mine}}`,
    'd.v': '',
  });
  const { fpga, tool } = project.compile().job0;
  t.same(Object.keys(fpga).sort(), ['ice40up5k-sg48', 'partname']);
  t.same(Object.keys(tool).sort(), ['icepack', 'iceprog', 'nextpnr', 'yosys']);
  t.equal(project.sc('get', 'fpga.ice40hx8k-ct256.lutsize').stdout, '4\n', 'the others can still be asked for');
});
