import { Project } from '../support/project.js';

/** `syn` reports what metrics.json holds. The environment and the parameter are there to be changed. */
export const MEASURED = {
  'project.sc.yaml': `
    design: d
    option: {param: {W: 8}}
    flowgraph:
      main:
        syn:
          run: |
            : \${{ option.param.W }}
            cp inputs/metrics.json reports/
          sources: [metrics.json]
        pack: {run: 'true', input: syn}
    `,
  'metrics.json': '{"luts": 100, "fmax": "50MHz", "setupslack": 0.4}',
};

export function measure(project, metrics, ...args) {
  project.write({ 'metrics.json': JSON.stringify(metrics) });
  return project.build(...args);
}

export const AWKWARD = '=a|b "c" <i>&amp;*_`#;';

/** One step with an awkward name, whose violation is waived. */
export function waivingProject(t) {
  const violation = { message: '@late | <b>by</b>, "1 ns"\nagain', waiver: 'allow_late' };
  const variables = { allow_late: { waiver: true } };
  return new Project(t, {
    'project.sc.yaml': JSON.stringify({
      design: 'd',
      tool: { timer: { exe: 'true', driver: 'timer.mjs', task: { time: { variables } } } },
      flowgraph: { main: { [AWKWARD]: { tool: 'timer', task: 'time', with: { allow_late: true } } } },
    }),
    'timer.mjs': `export default { time: {
      plan: () => ({ commands: [{ args: [] }] }),
      report: () => ({ metrics: { setupslack: -1, wirelength: 12.5 }, violations: [${JSON.stringify(violation)}] }),
    } };`,
  });
}

export function pngSize(bytes) {
  return bytes.toString('latin1', 1, 4) === 'PNG' ? [bytes.readUInt32BE(16), bytes.readUInt32BE(20)] : undefined;
}
