/** The tasks that route the layout and fill it with metal. */
import { stagePdkFile } from '../../shared/asic/pdk.ts';
import { asStrings } from '../../shared/values.ts';
import { call, option, type BareNode } from './node.ts';
import { chooseLayers, fillerLists } from './place.ts';
import { judgeCongestion, judgeRouting, LESS_CROWDED } from './routing-verdicts.ts';
import type { Step } from './step.ts';

export const globalRoute: Step = {
  stages: ['clocked', 'guided'],
  work: (node) => [
    ...chooseLayers(node),
    'estimate_parasitics -placement',
    call(
      'global_route -verbose -allow_congestion -congestion_report_file reports/congestion.rpt',
      ...option('-congestion_iterations', node.within('iterations', 1)),
    ),
    call('write_guides', `outputs/${node.context.design}.guide`),
  ],
  judge: judgeCongestion,
  advice: LESS_CROWDED,
};

export const antennaRepair: Step = {
  stages: ['guided'],
  work(node) {
    const diodes = node.cells('antenna');
    const rounds = node.within('iterations', 0) ?? 0;
    const options = ['-iterations', rounds, ...option('-ratio_margin', node.within('margin', 0, 99))];
    return [
      ...chooseLayers(node),
      call('sc::restore_routes', `inputs/${node.context.design}.guide`),
      ...(diodes.length > 0 && rounds > 0
        ? [call('sc::protect_routes', diodes, ...fillerLists(node), ...options)]
        : []),
    ];
  },
  check: ['sc::count_antennas'],
  advice: 'If the diodes do not fit, lower margin on this step, or constraint.density.',
};

export const detailedRoute: Step = {
  stages: ['guided', 'routed'],
  work(node) {
    const seed = node.within('seed', 0);
    return [
      ...chooseLayers(node),
      call(
        'sc::route_and_protect',
        node.within('antenna_rounds', 0) ?? 0,
        node.cells('antenna'),
        ...fillerLists(node),
        ...option('-droute_end_iter', node.within('iterations', 0, 64)),
        // The seed only counts when nets may also swap places.
        ...(seed === undefined ? [] : ['-or_seed', seed, '-or_k', 3]),
      ),
    ];
  },
  check: ['sc::count_antennas', 'sc::count_unrouted'],
  judge: judgeRouting,
  advice: LESS_CROWDED,
};

/** Node paths. There are none unless `add_fill` is set. */
export function fillRules({ context, settings }: BareNode): string[] {
  if (!context.variables.add_fill) return [];
  const { pdk, stackup } = settings.process;
  const keypath = ['pdk', pdk, 'fill', 'runset', 'openroad', stackup];
  const files = context.keys(...keypath).flatMap((name) => asStrings(context.peek(...keypath, name)));
  if (files.length > 0) return files.map((file) => stagePdkFile(context, file));
  throw new Error(`add_fill needs rules; set ${keypath.join('.')}.<name>`);
}

export const metalFill: Step = {
  stages: ['routed'],
  work: (node) => fillRules(node).map((rules) => call('density_fill -rules', rules)),
};
