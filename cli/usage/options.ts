/** Options that several commands take. */
export const json = { json: { help: 'Print one JSON document, and everything else on standard error' } };
export const project = {
  job: { value: 'NAME', help: 'Only this job, or all jobs of this matrix; may be repeated' },
  set: { value: 'KEYPATH=VALUE', help: 'Set a keyword, over everything else; may be repeated' },
  frozen: { help: 'Fail on a source that sc.lock does not pin, and never change sc.lock' },
  offline: { help: 'Download nothing; fail on a source that is not in the cache' },
};
export const range = {
  from: { value: 'STEP', help: 'Start at this step; the steps before it must be up to date' },
  to: { value: 'STEP', help: 'Stop after this step' },
};
