import { useEffect, useRef } from 'react';
import { bodyOf } from '../../../report/html.js';
import type { Report } from '../../../report/model.js';
import { drawFigures } from '../../../report/page/draw.js';
import '../../../report/page/body.css';

/** A report, as `--report` would write it. */
export function ReportView({ report }: { readonly report: Report }) {
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    if (!article.current) return;
    const { html, figures } = bodyOf(report);
    // Every string of the report is escaped in it.
    article.current.innerHTML = html;
    drawFigures(article.current, figures);
  }, [report]);
  return <article ref={article} className="report" />;
}
