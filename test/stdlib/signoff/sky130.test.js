import { spawnSync } from 'node:child_process';
import t from 'tap';
import { condaPrograms, needs, needsFromConda } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { LOCAL_PDK, SKY130 } from '../synthesis/support.js';

const revision = Number(spawnSync('magic', ['--version'], { encoding: 'utf8' }).stdout?.split('.')[2]);
const NEWER_MAGIC =
  revision >= 111 ? needs('netgen-lvs', SKY130) : needsFromConda('magic', needs('netgen-lvs', SKY130));

const PROJECT = `design: top\nuse: [pdks/skywater130, libs/sky130hd, flows/signoffflow]\n${LOCAL_PDK}`;
const NETLIST = `module top (input a, output y, inout VDD, VSS);
  sky130_fd_sc_hd__inv_1 u (.A(a), .Y(y), .VPWR(VDD), .VPB(VDD), .VGND(VSS), .VNB(VSS));
endmodule
`;
const pin = (name, x, y) => `- ${name} + NET ${name} + LAYER met1 ( -70 -70 ) ( 70 70 ) + PLACED ( ${x} ${y} ) N ;`;
const layout = (more = '') => `VERSION 5.8 ;
DESIGN top ;
UNITS DISTANCE MICRONS 1000 ;
COMPONENTS 3 ;
- left sky130_fd_sc_hd__tapvpwrvgnd_1 + PLACED ( 0 0 ) N ;
- u sky130_fd_sc_hd__inv_1 + PLACED ( 460 0 ) N ;
- right sky130_fd_sc_hd__tapvpwrvgnd_1 + PLACED ( 1840 0 ) N ;
END COMPONENTS
PINS 4 ;
${[pin('a', 200, 1190), pin('y', 2100, 1870), pin('VDD', 200, 2720), pin('VSS', 200, 0)].join('\n')}
END PINS
NETS 2 ;
- a ( PIN a ) ( u A ) + ROUTED met1 ( 200 1190 ) ( 920 * ) L1M1_PR ${more} ;
- y ( PIN y ) ( u Y ) + ROUTED met1 ( 2100 1870 ) ( 1380 * ) L1M1_PR ;
END NETS
END DESIGN
`;

t.test('too old a Magic is refused before anything runs', needs('netgen-lvs', SKY130), async (t) => {
  const files = { 'top.def': layout(), 'top.vg': NETLIST, 'bin/magic': '#!/bin/sh\necho 8.3.105\n' };
  const project = new Project(t, { 'project.sc.yaml': `${PROJECT}input: [top.def, top.vg]\n`, ...files });
  const { status, stderr } = project.sc('build', ...(revision < 111 ? [] : ['--set', 'tool.magic.path=bin']));
  t.equal(status, 2);
  t.match(stderr, /is version 8\.3\.1\d\d, and >=8\.3\.111 is needed[^]*technology file needs[^]*tool\.magic\.path/);
  t.notOk(project.exists('build/top/job0/drc'));
});

t.test("Netgen's setup compares a cell's transistors with the library's", needs('netgen-lvs', SKY130), async (t) => {
  const extracted = (width) => `.subckt sky130_fd_sc_hd__inv_1 Y A VPB VNB VGND VPWR
X0 Y A VGND VNB sky130_fd_pr__nfet_01v8 ad=0.169 pd=1.82 w=0.65 l=0.15
X1 Y A VPWR VPB sky130_fd_pr__pfet_01v8_hvt w=0.5 l=0.15
X2 VPWR A Y VPB sky130_fd_pr__pfet_01v8_hvt w=${width} l=0.15
.ends
.subckt top a y VDD VSS
Xu y a VDD VSS VSS VDD sky130_fd_sc_hd__inv_1
.ends
`;
  const steps =
    '{drc: {skip: true}, extspice: {run: cp inputs/x.txt outputs/top.spice, sources: x.txt, outputs: top.spice}}';
  const project = new Project(t, {
    'project.sc.yaml': `${PROJECT}input: [top.vg]\nflowgraph: {signoffflow: ${steps}}\n`,
    'top.vg': NETLIST,
    'x.txt': extracted(0.5),
  });
  const fingers = project.build();
  t.equal(fingers.status, 0, fingers.stderr);
  project.write({ 'x.txt': extracted(0.4) });
  t.match(project.build().stderr, /differs from the netlist: 1 property error/);
  t.equal(project.build('--set', 'flowgraph.signoffflow.lvs.with.black_boxes=*__inv_1').status, 0);
  project.write({ 'x.txt': extracted(0.5).replace(/^X\d.*\n/gm, '') });
  t.match(project.build().stderr, /sky130_fd_sc_hd__inv_1: 1 in the layout, 0 in the netlist/, 'a hollow cell');
});

t.test('a short and a spacing error on sky130', NEWER_MAGIC, async (t) => {
  const files = { 'top.def': layout(), 'top.vg': NETLIST };
  const project = new Project(t, { 'project.sc.yaml': `${PROJECT}input: [top.def, top.vg]\n`, ...files });
  if (!(revision >= 111)) project.env.PATH = `${condaPrograms}:${project.env.PATH}`;
  const clean = project.build('--keep-going');
  t.equal(clean.status, 0, clean.stderr);
  project.write({ 'top.def': layout('NEW met1 ( 920 1190 ) ( 2000 * ) ( * 1650 )') });
  const close = project.build('--keep-going');
  t.match(close.stderr, /Metal1 spacing < 0.14um/);
  t.not(close.statuses.lvs, 'failed');
  project.write({ 'top.def': layout('NEW met1 ( 920 1190 ) ( 2000 * ) ( * 1870 )') });
  t.match(project.build('--keep-going').statuses, { drc: 'ran', lvs: 'failed' });
});
