/** A job's keywords, and where each value comes from. */
import type { Setting } from '../model.ts';
import { useLoaded } from './hooks.ts';
import { Empty, useChoice, useFirst, useSearch, Waiting } from './parts.tsx';
import type { Scene } from './scene.ts';
import { source } from './source.ts';

/** What the user wrote comes first, then the standard library's, then the defaults. */
const distanceOf = ({ origins }: Setting) =>
  origins.length === 0 ? 2 : Number(origins.every(({ place }) => place.startsWith('stdlib/')));

export function ManifestView({ scene }: { scene: Scene }) {
  const loaded = useLoaded(() => source.topic('settings'), [scene.overview.project]);
  const search = useSearch('Find a keyword, value or file');
  const [job, jobChoice] = useChoice(
    'Of the job',
    scene.jobs.filter((name) => loaded.value?.some((each) => each.job === name)).map((name) => ({ name })),
  );
  const all = loaded.value?.find((each) => each.job === job?.name)?.settings ?? [];
  const found = all.filter(({ keypath, value, origins }) =>
    search.matches(`${keypath} ${value} ${origins.map(({ place }) => place).join(' ')}`),
  );
  const [shown, more] = useFirst(found.sort((a, b) => distanceOf(a) - distanceOf(b)));
  if (!loaded.value) return <Waiting loaded={loaded} />;
  return (
    <>
      <div class="toolbar">
        {search.field}
        {scene.jobs.length > 1 && jobChoice}
        <span class="faint">
          {found.length} of {all.length} keywords, as the project's files now have them
        </span>
      </div>
      <div class="scroll flush">
        <table class="settings">
          <thead>
            <tr>
              <th>keyword</th>
              <th>value</th>
              <th>origin</th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ keypath, value, origins }) => (
              <tr key={keypath}>
                <th scope="row" class="name wraps">
                  {keypath}
                </th>
                <td class="name wraps">{value}</td>
                <td class="wraps">
                  {origins.length === 0 && <span class="faint">the default</span>}
                  {origins.map(({ place, edit }) => (
                    <div>
                      {place} {edit !== `sets ${value}` && <span class="faint">{edit}</span>}
                    </div>
                  ))}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {found.length === 0 && <Empty>Nothing matches.</Empty>}
        {more}
      </div>
    </>
  );
}
