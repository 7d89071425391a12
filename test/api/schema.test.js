import { KeypathError, Schema, ValueError } from 'sc-build';
import t from 'tap';

import { Project } from '../support/project.js';

t.test('a wrong call says why, and changes nothing', async (t) => {
  const schema = new Schema();
  t.throws(
    () => schema.set('option', 'timeot', 1),
    new KeypathError('unknown key "timeot" under option; did you mean "timeout"?'),
  );
  t.throws(() => schema.set('tool', 'x', 'task', 'y', 'threads', 1.5), ValueError);
  t.throws(() => schema.get('metric', 'luts'), { message: 'metric.luts needs a step and an index' });
  t.throws(() => schema.get('design', { job: 'job0' }), KeypathError);
  t.strictSame(schema.getKeys('tool'), []);
  schema.set('option', 'timeout', '2min');
  t.equal(schema.get('option', 'timeout'), 120);
  schema.set('option', 'param', '__proto__', 'x');
  schema.get('option', 'define').push('A');
  t.strictSame([schema.getKeys('option', 'param'), schema.get('option', 'define')], [['__proto__'], []]);
});

t.test('keys, and removing them', async (t) => {
  const schema = new Schema();
  schema.set('tool', 'x', 'exe', 'x');
  t.strictSame(
    [schema.valid('tool', 'x'), schema.valid('tool', 'y'), schema.valid('tool', 'y', { defaultValid: true })],
    [true, false, true],
  );
  t.notOk(schema.valid('tool', 'x', { checkComplete: true }));
  t.strictSame(schema.allKeys('option', 'param'), [['default']]);
  t.equal(schema.getDict('tool', 'x', 'exe').node.global.global.value, 'x');
  t.match(schema.help('option', 'timeout'), /^option\.timeout\n.+\nType: float\nUnit: s\n/);
  const copy = schema.copy();
  copy.set('tool', 'x', 'exe', true, { field: 'lock' });
  t.strictSame(
    [copy.remove('tool', 'x'), schema.remove('tool', 'x'), schema.remove('option', 'timeout')],
    [false, true, false],
  );
  t.strictSame([copy.getKeys('tool'), schema.getKeys('tool')], [['x'], []]);
});

t.test("keywords of one's own, fields and journals pass through a manifest", async (t) => {
  const project = new Project(t, { 'bad.json': '{"design": ' });
  const schema = new Schema();
  schema.define(['team', 'default', 'hours'], { type: '[(str,float)]', pernode: 'optional' });
  t.throws(() => schema.define(['option', 'timeout'], { type: 'int' }), /already defined/);
  t.throws(() => schema.define(['x'], { type: 'list' }), /not a type/);
  schema.startJournal();
  schema.add('team', 'rtl', 'hours', ['ada', 2], { step: 'syn' });
  schema.add('input', 'rtl', 'verilog', ['a.v', 'b.v'], { package: 'ip' });
  schema.set('input', 'rtl', 'verilog', [['ada', 'bo'], []], { field: 'author' });
  schema.set('option', 'flow', 'f');
  schema.unset('option', 'flow');
  schema.writeManifest(project.path('m.json.gz'));

  const [read, replayed] = [new Schema(), new Schema()];
  read.readManifest(project.path('m.json.gz'));
  replayed.define(['team', 'default', 'hours'], { type: '[(str,float)]', pernode: 'optional' });
  replayed.replayJournal(project.path('m.json.gz'));
  for (const each of [read, replayed]) {
    t.strictSame(each.get('team', 'rtl', 'hours', { step: 'syn', index: 3 }), [['ada', 2]]);
    t.strictSame(each.get('team', 'new', 'hours'), []);
    t.strictSame(each.get('input', 'rtl', 'verilog', { field: 'package' }), ['ip', 'ip']);
    t.strictSame(each.get('input', 'rtl', 'verilog', { field: 'author' }), [['ada', 'bo'], []]);
    t.equal(each.get('option', 'flow'), undefined);
  }
  read.undefine('team');
  t.notOk(read.valid('team'));
  t.throws(() => read.undefine('option'), KeypathError);
  t.throws(() => read.readManifest(project.path('bad.json')), /not JSON/);
  t.throws(() => read.writeManifest(project.path('m.txt')), ValueError);
});

t.test('a signature holds only for its value, person and key', async (t) => {
  const [project, schema, ada] = [new Project(t), new Schema(), { person: 'ada', key: 'k' }];
  const files = schema.parameter('input', 'rtl', 'verilog');
  files.set(['a.v', 'b.v']);
  t.notOk(files.verify(ada));
  files.sign(ada);
  t.strictSame([ada, { ...ada, key: 'l' }, { ...ada, person: 'bo' }].map(files.verify), [true, false, false]);
  schema.writeManifest(project.path('m.json'));
  const verifies = () => {
    const read = new Schema();
    read.readManifest(project.path('m.json'));
    return read.parameter('input', 'rtl', 'verilog').verify(ada);
  };
  t.ok(verifies());
  project.edit('m.json', 'b.v', 'c.v');
  t.notOk(verifies());
  files.add('c.v');
  t.notOk(files.verify(ada));
});
