import { useState, type ReactNode } from "react";
import { Problem, refresh, useSession, type Role, type Schema } from "@/api";
import { Dialog } from "../Dialog";
import { Notice } from "../layout";
import { useRemembered } from "../remembered";
import { Columns, titlesOf, type Mapping } from "./Columns";
import { field, type Fields, type Values } from "./field";
import { Form } from "./Form";

interface Report {
  preview: boolean;
  columns: Schema<"FileColumns">;
}

interface Props<F extends Fields, R> {
  label: string;
  title?: string;
  about: string;
  roles?: Role[];
  accept?: string;

  /** What to ask for besides the file. */
  fields?: F;
  send: (file: File, params: { preview: boolean; columns?: string }, values: Values<F>) => Promise<R>;

  /** Shows the preview, and afterwards the result. */
  show: (report: R) => ReactNode;
}

/** For a file with dates in it. */
export const orderOfDates = field
  .select("Order of dates", { dmy: "Day first", mdy: "Month first" })
  .optional()
  .hint("Needed only for dates such as 03/04/2027.");

/** A button that takes a table: first a preview, in which its columns can be mapped, and then the upload. */
export function Upload<R extends Report, F extends Fields = Record<never, never>>(props: Props<F, R>) {
  const { label, title = label, roles } = props;
  const [open, setOpen] = useState(false);
  const { has } = useSession();

  if (roles && !has(...roles)) return null;

  return (
    <>
      <button type="button" className="primary" aria-label={title} onClick={() => setOpen(true)}>
        {label}
      </button>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          <Steps {...props} title={title} close={() => setOpen(false)} />
        </Dialog>
      )}
    </>
  );
}

interface Attempt<F extends Fields, R> {
  file: File;
  values: Values<F>;
  mapping: Mapping;
  columns: Schema<"FileColumns">;
  report?: R;
  error?: string;
}

function Steps<R extends Report, F extends Fields>(props: Props<F, R> & { close: () => void }) {
  const { title, about, accept = ".csv,.tsv,.txt,.xlsx", fields, send, show, close } = props;
  const [kept, keep] = useRemembered<Mapping>(`columns/${title}`, {});
  const [attempt, setAttempt] = useState<Attempt<F, R>>();
  const [busy, setBusy] = useState(false);

  /** A refusal that shows the columns is a step on the way, since mapping them may mend it. */
  async function attemptWith(
    file: File,
    values: Values<F>,
    mapping: Mapping,
    preview: boolean,
  ): Promise<Attempt<F, R>> {
    const columns = Object.keys(mapping).length > 0 ? JSON.stringify(mapping) : undefined;
    try {
      const report = await send(file, { preview, columns }, values);
      return { file, values, mapping, columns: report.columns, report };
    } catch (error) {
      if (!(error instanceof Problem && error.columns)) throw error;
      return { file, values, mapping, columns: error.columns, error: error.message };
    }
  }

  async function start({ file, ...rest }: { file: File }) {
    const first = await attemptWith(file, rest as Values<F>, {}, true);
    const known = Object.entries(kept).filter(([name]) => titlesOf(first.columns).includes(name));

    return known.length > 0 ? attemptWith(file, first.values, Object.fromEntries(known), true) : first;
  }

  if (!attempt) {
    return (
      <Form
        label="Preview"
        fields={{ file: field.file("File", accept), ...fields }}
        submit={start}
        onDone={setAttempt}
        onCancel={close}
      >
        <p className="muted">{about}</p>
      </Form>
    );
  }

  const { report, error } = attempt;
  const isDone = report?.preview === false;

  const again = async (mapping: Mapping, preview: boolean) => {
    if (busy) return;

    setBusy(true);
    const next = await attemptWith(attempt.file, attempt.values, mapping, preview).catch(
      (failure: Error): Attempt<F, R> => ({ ...attempt, mapping, report: undefined, error: failure.message }),
    );
    setAttempt(next);
    setBusy(false);
    if (preview) return;

    if (next.report) keep({ ...kept, ...mapping });
    await refresh();
  };

  return (
    <div className="stack">
      {!isDone && <p className="muted">A preview of {attempt.file.name}. Nothing is recorded yet.</p>}
      {error && <Notice tone="bad">{error}</Notice>}
      {report && show(report)}
      {!isDone && (
        <Columns
          columns={attempt.columns}
          mapping={attempt.mapping}
          onChange={(mapping) => void again(mapping, true)}
        />
      )}
      <div className="row end">
        {!isDone && <button onClick={() => setAttempt(undefined)}>Back</button>}
        <button
          className="primary"
          aria-disabled={busy}
          disabled={!report}
          autoFocus
          onClick={() => (isDone ? close() : void again(attempt.mapping, false))}
        >
          {isDone ? "Close" : "Upload"}
        </button>
      </div>
    </div>
  );
}
