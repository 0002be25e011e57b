// A/B: flowgraphs side by side on one input, and the steps from a bank of mixers to a polyphase bank.
import type { FormEvent } from 'react';
import type { Report } from '../../../report/model.js';
import type { ComparisonRequest } from '../../engine/comparing.js';
import { useLibrary } from '../files/library.js';
import { Failure, useJob } from '../job.js';
import type { ViewProps } from '../main.js';
import { linkTo } from '../route.js';
import { Candidates, PathSelect } from './candidates.js';
import { EXAMPLES, isMethod, METHODS } from './methods.js';
import { ReportView } from './report-view.js';
import './compare.css';

export function Compare({ query }: ViewProps) {
  const { library, error } = useLibrary();
  const job = useJob<Report | undefined>();
  const by = query.get('by');
  const method = isMethod(by) ? by : 'samples';
  const { fields, least, most, action, text } = METHODS[method];
  const paths = query.getAll('path').slice(0, most);
  const input = query.get('input') || undefined;
  const flowgraphs = [...(library?.own ?? []), ...(library?.shipped ?? [])];
  const inputs = [
    ...(library?.recordings ?? []),
    ...flowgraphs.filter((each) => each.inputs.length === 0 && each.outputs.length > 0),
  ];

  /** The form lives in the address, so that it can be reloaded and shared. */
  function set(name: string, ...values: string[]): void {
    const next = new URLSearchParams(query);
    next.delete(name);
    for (const value of values.filter(Boolean)) next.append(name, value);
    job.stop();
    location.replace(linkTo('compare', next));
  }

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const settings = Object.fromEntries(fields.flatMap(({ name }) => (form.get(name) ? [[name, form.get(name)]] : [])));
    const request: ComparisonRequest = { ...settings, input, ...(form.has('align') && { align: true }) };
    job.start((engine) =>
      method === 'steps' ? engine.call('derive', paths[0], input) : engine.call('compare', paths, request),
    );
  }

  return (
    <div className="sheet compare">
      <form onSubmit={submit}>
        <div className="compare-row">
          {Object.entries(METHODS).map(([name, { title }]) => (
            <label key={name} className="compare-method">
              <input type="radio" name="by" checked={name === method} onChange={() => set('by', name)} /> {title}
            </label>
          ))}
          <span className="soft">{text}</span>
        </div>
        <Candidates
          paths={paths}
          most={most}
          options={flowgraphs.filter((each) => each.inputs.length > 0)}
          onChange={(chosen) => set('path', ...chosen)}
        />
        <div className="compare-row">
          <span>Input</span>
          <PathSelect
            label="Input"
            none="The flowgraph's default input"
            value={input}
            options={inputs}
            onChange={(path) => set('input', path)}
          />
          {fields.map(({ name, label, example, required }) => (
            <label key={`${name}=${query.get(name)}`}>
              {label}{' '}
              <input
                name={name}
                size={7}
                placeholder={example}
                required={required}
                defaultValue={query.get(name) ?? ''}
              />
            </label>
          ))}
          {method === 'samples' && (
            <label>
              <input type="checkbox" name="align" /> Take out delay, gain and phase
            </label>
          )}
          <button type="submit" className="primary" disabled={paths.length < least || job.isBusy}>
            {action}
          </button>
          {job.isBusy && (
            <>
              <button type="button" onClick={job.stop}>
                Stop
              </button>
              <progress aria-label="Running" />
            </>
          )}
        </div>
      </form>
      <Failure error={job.error ?? error} />
      {job.result && <ReportView report={job.result} />}
      {!job.result && !job.isBusy && (
        <section>
          <h2>Examples</h2>
          <ul className="tiles">
            {EXAMPLES.map(({ title, text, link }) => (
              <li key={link} className="tile">
                <a href={link}>{title}</a>
                <span className="soft">{text}</span>
              </li>
            ))}
          </ul>
        </section>
      )}
    </div>
  );
}
