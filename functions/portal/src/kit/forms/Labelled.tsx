import { useId, type ReactNode } from "react";

export interface Described {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

interface Props {
  label: string;
  unit?: string;
  hint?: string;
  error?: ReactNode;
  children: (input: Described) => ReactNode;
}

/** An input's label, unit, hint and error, tied to it for screen readers. */
export function Labelled({ label, unit, hint, error, children }: Props) {
  const id = useId();

  return (
    <div className="field">
      <div className="label">
        <label id={`${id}-label`} htmlFor={id}>
          {label}
        </label>
        {unit && <span id={`${id}-unit`}>{unit}</span>}
      </div>
      {children({ id, "aria-invalid": !!error, "aria-describedby": `${unit ? `${id}-unit ` : ""}${id}-note` })}
      <small id={`${id}-note`} className={error ? "error" : "muted"} role={error ? "alert" : undefined}>
        {error ?? hint}
      </small>
    </div>
  );
}
