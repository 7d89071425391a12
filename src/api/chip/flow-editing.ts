/** Adds and removes a flow's nodes and edges. */
import { isData, isSame, membersAt } from '../../exchange/data.ts';
import type { Entry } from '../../exchange/entries.ts';
import { suggestion } from '../../formats/suggest.ts';
import { KeypathError, ValueError } from '../errors.ts';
import { cellsUnder, PATTERN } from '../schema/group.ts';
import type { Keys } from '../schema/store.ts';
import type { Setup } from './setup.ts';
import type { FlowNode, Task } from './types.ts';

export function stepsOf(setup: Setup, flow: string): readonly string[] {
  const all = setup.steps();
  const steps = all.get(flow);
  if (!steps) throw new KeypathError(`unknown flow "${flow}"${suggestion(flow, all.keys())}`);
  return steps;
}

export class FlowEditor {
  private readonly setup: Setup;
  private readonly flow: string;

  constructor(setup: Setup, flow: string) {
    [this.setup, this.flow] = [setup, flow];
  }

  addNode([step, index]: FlowNode, task: Task): void {
    if (['global', PATTERN].includes(step)) throw new ValueError(`"${step}" can't be the name of a step`);
    if (!/^(?:0|[1-9]\d*)$/.test(index)) throw new ValueError(`an index is a whole number, not "${index}"`);
    const parts = typeof task === 'string' ? task.split(/[./]/).slice(-2) : undefined;
    if (parts && parts.length < 2) throw new ValueError(`"${parts.join()}" is not a task; write it as tool/task`);
    const { store } = this.setup;
    const settings = membersAt(parts ? { tool: parts[0], task: parts[1] } : task).flatMap(([key, value]) =>
      isData(value)
        ? membersAt(value).map(([name, each]) => [this.at(step, index, key, name), each] as const)
        : [[this.at(step, index, key), value] as const],
    );
    for (const [keypath, value] of settings) store.root.cellAt(keypath).itemsOf(value, keypath.join('.'));
    for (const key of ['run', 'tool', 'task']) store.unset(this.at(step, index, key));
    for (const [keypath, value] of settings) if (value !== undefined) store.set(keypath, value);
  }

  addEdge(tail: FlowNode, head: FlowNode): void {
    for (const [step, index] of [tail, head]) this.indexesOf(step, index);
    if (!this.inputsOf(head).some((input) => isSame(input, tail)))
      this.setup.store.add(this.at(...head, 'input'), tail);
  }

  /** Its readers get its inputs. */
  removeNode(step: string, index?: string): void {
    const { store } = this.setup;
    const indexes = this.indexesOf(step, index);
    if (this.setup.moduleSteps(this.flow)?.includes(step)) {
      if (indexes.length < store.names(this.at(step)).length)
        throw new ValueError(`"${step}" is a module's step; option.prune takes out one of its indexes`);
      store.set(this.at(step, '0', 'skip'), true);
      return;
    }
    for (const gone of indexes.map((each): FlowNode => [step, each])) {
      const joined = this.inputsOf(gone);
      for (const [keypath, cell] of cellsUnder(store.root, this.at())) {
        const inputs = keypath[4] === 'input' ? (cell.read(cell.slotAt({})?.items ?? []) as FlowNode[]) : [];
        const kept = inputs.filter((input) => !isSame(input, gone));
        if (kept.length < inputs.length)
          store.set(keypath, [...new Map([...kept, ...joined].map((input) => [input.join('/'), input])).values()]);
      }
      store.remove(this.at(...gone));
    }
    if (index === undefined || indexes.length === 0 || store.names(this.at(step)).length === 0)
      store.remove(this.at(step));
    this.forgetValuesOf(step, store.root.find(this.at(step)) ? index : undefined);
  }

  /** With a name, each of its steps becomes `<name>.<step>`. */
  addFlow(subflow: string, name?: string): void {
    const { store } = this.setup;
    const steps = stepsOf(this.setup, subflow);
    const renamed = (step: string) => (name === undefined ? step : `${name}.${step}`);
    const taken = steps.map(renamed).find((step) => this.setup.steps().get(this.flow)?.includes(step));
    if (taken !== undefined) throw new ValueError(`the flow ${this.flow} already has a step "${taken}"`);
    const isModules = this.setup.moduleSteps(subflow) !== undefined;
    const plain = isModules ? this.setup.plainFlow(subflow) : [];
    const isPlain = ({ keypath }: Entry) => plain.some((each) => isSame(each.keypath.slice(0, 3), keypath.slice(0, 3)));
    const own = cellsUnder(store.root, ['flowgraph', subflow]).map(([keypath, cell]) => cell.entry(keypath));
    const isSkipped = ({ keypath }: Entry) => isModules && keypath[4] === 'skip';
    for (const { keypath, values } of [...plain, ...own.filter((entry) => !isPlain(entry) && !isSkipped(entry))]) {
      const [root, , step = '', ...rest] = keypath;
      for (const { value, package: sources, ...node } of values) {
        if (root !== 'flowgraph') {
          store.set(keypath, value, { step: renamed(node.step ?? ''), index: node.index });
          continue;
        }
        const target = this.at(renamed(step), ...rest);
        if (rest[1] === 'input')
          store.set(
            target,
            (value as FlowNode[]).map(([from, index]) => [renamed(from), index]),
          );
        else store.set(target, rest[2] === 'after' && rest[1] === 'pick' ? renamed(String(value)) : value);
        if (sources) store.set(target, sources, { field: 'package' });
      }
    }
  }

  private at(...rest: Keys): Keys {
    return ['flowgraph', this.flow, ...rest];
  }

  private inputsOf(node: FlowNode): FlowNode[] {
    return (this.setup.store.slotFor(this.at(...node, 'input'), {})?.items ?? []).map(({ value }) => value as FlowNode);
  }

  private indexesOf(step: string, index?: string): string[] {
    const steps = stepsOf(this.setup, this.flow);
    if (!steps.includes(step))
      throw new KeypathError(`the flow ${this.flow} has no step "${step}"${suggestion(step, steps)}`);
    const found = this.setup.store.names(this.at(step));
    // A step that a module skips has no compiled node, but edges to it still count.
    const indexes = found.length > 0 ? found : ['0'];
    if (index !== undefined && !indexes.includes(index)) throw new KeypathError(`"${step}" has no index ${index}`);
    return index === undefined ? indexes : [index];
  }

  private forgetValuesOf(step: string, index: string | undefined): void {
    const { store } = this.setup;
    if ([...this.setup.steps()].some(([flow, steps]) => flow !== this.flow && steps.includes(step))) return;
    for (const [keypath, { slots }] of [...store.root.cells()])
      for (const slot of slots)
        if (keypath[0] !== 'history' && slot.step === step && (index ?? slot.index) === slot.index)
          store.unset(keypath, slot);
  }
}
